// define-syntax with syntax-rules. It is not hygienic: a name in a template is looked up where the macro is used.
import Biwa, { type Pair } from 'biwascheme'
import { fold, isSymbol, itemsOf, unfold } from './values'

/** A name in a pattern before an ellipsis is bound to `each`, which has one set of bindings for each repetition. */
type Bindings = Map<string, { value: unknown } | { each: Bindings[] }>

const isEllipsis = (form: unknown): boolean => isSymbol(form, '...')

const namesIn = (form: unknown): string[] =>
  form instanceof Biwa.Pair
    ? [...namesIn(form.car), ...namesIn(form.cdr)]
    : isSymbol(form) && !isEllipsis(form)
      ? [form.name]
      : []

function match(pattern: unknown, form: unknown, literals: readonly unknown[], bindings: Bindings): boolean {
  if (isSymbol(pattern) && !literals.includes(pattern))
    return Boolean(pattern.name === '_' || bindings.set(pattern.name, { value: form }))
  if (!(pattern instanceof Biwa.Pair)) return Biwa.equal(pattern, form)
  const { car, cdr } = pattern
  if (!(cdr instanceof Biwa.Pair && isEllipsis(cdr.car)))
    return (
      form instanceof Biwa.Pair &&
      match(car, form.car, literals, bindings) &&
      match(cdr, form.cdr, literals, bindings)
    )

  const { items, tail } = unfold(form)
  const count = items.length - unfold(cdr.cdr).items.length
  const each = items.slice(0, Math.max(0, count)).map((): Bindings => new Map())
  if (!each.every((inner, at) => match(car, items[at], literals, inner))) return false
  for (const name of namesIn(car))
    if (name !== '_' && !literals.includes(Biwa.Sym(name))) bindings.set(name, { each })
  return count >= 0 && match(cdr.cdr, fold(items.slice(count), tail), literals, bindings)
}

function fill(template: unknown, bindings: Bindings): unknown {
  const bound = isSymbol(template) ? bindings.get(template.name) : undefined
  if (bound && 'each' in bound) throw new Error(`${Biwa.to_write(template)} needs a ... after it`)
  if (!(template instanceof Biwa.Pair)) return bound ? bound.value : template
  const { car, cdr } = template
  if (!(cdr instanceof Biwa.Pair && isEllipsis(cdr.car)))
    return new Biwa.Pair(fill(car, bindings), fill(cdr, bindings))

  const repeated = namesIn(car).flatMap((name) => {
    const binding = bindings.get(name)
    return binding && 'each' in binding ? [binding.each] : []
  })
  const items = (repeated[0] ?? []).map((_, at) =>
    fill(car, new Map([...bindings, ...repeated.flatMap((each) => [...(each[at] ?? [])])])),
  )
  return fold(items, fill(cdr.cdr, bindings))
}

export function defineSyntax(definition: Pair): unknown {
  const [, name, rules] = itemsOf(definition)
  const [kind, literals, ...clauses] = itemsOf(rules)
  if (!isSymbol(name) || !isSymbol(kind, 'syntax-rules'))
    throw new Error('define-syntax takes a name and syntax-rules')
  Biwa.TopEnv[name.name] = new Biwa.Syntax(name.name, (form) => {
    for (const [pattern, template] of clauses.map(itemsOf)) {
      const bindings: Bindings = new Map()
      if (pattern instanceof Biwa.Pair && match(pattern.cdr, form.cdr, itemsOf(literals), bindings))
        return fill(template, bindings)
    }
    throw new Error(`no rule of ${name.name} matches ${Biwa.to_write(form).slice(0, 60)}`)
  })
  return Biwa.undef
}
