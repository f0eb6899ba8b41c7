// Puts rules in front of the functions of `fs` that take a path, in their synchronous, callback and promise forms.
const fs = require('node:fs')
const { syncBuiltinESMExports } = require('node:module')
const { resolve } = require('node:path')
const { getSystemErrorMap } = require('node:util')

const { O_CREAT } = fs.constants

const READING = ['access', 'lstat', 'readdir', 'readFile', 'realpath', 'stat']
const REMOVING = ['rm', 'rmdir', 'unlink']
const CREATING = ['appendFile', 'mkdir', 'writeFile']
const WITH_TARGET = ['copyFile', 'link', 'rename']

/**
 * Describes a call for the rules. `makes` is the path that the call creates, and `removes` the path that it deletes.
 */
function describe(name, [first, second]) {
  const path = resolve(first)
  const isCreating =
    CREATING.includes(name) ||
    (name === 'open' && (typeof second === 'number' ? second & O_CREAT : /^[wa]/.test(second)))
  return {
    name,
    path,
    option: second,
    makes: WITH_TARGET.includes(name) ? resolve(second) : isCreating ? path : undefined,
    removes: name === 'rename' || REMOVING.includes(name) ? path : undefined,
  }
}

/** Makes the error that Node would throw for this code, with the same message and fields. */
function errorFor(code, { name, path }) {
  const [errno, [, words]] = [...getSystemErrorMap()].find(([, [each]]) => each === code)
  return Object.assign(new Error(`${code}: ${words}, ${name} '${path}'`), {
    errno,
    code,
    syscall: name,
    path,
  })
}

let isInRule = false

/** A rule's own file calls go straight to the system. */
function inRule(work) {
  isInRule = true
  try {
    return work()
  } finally {
    isInRule = false
  }
}

/**
 * Puts the rules in front of one function. The outcome of a call is `{ value }`, or `{ code }` for an error. If a
 * rule's `answer(call)` gives an outcome, the system is not called at all. Otherwise the system is called, and a rule's
 * `amend(call, outcome)` may replace its outcome.
 */
function wrap(owner, key, name, rules, form) {
  const answerTo = (call) => rules.reduce((answer, rule) => answer ?? rule.answer?.(call), undefined)
  const amended = (call, outcome) => rules.reduce((last, rule) => rule.amend?.(call, last) ?? last, outcome)
  owner[key] = new Proxy(owner[key], {
    apply(real, self, args) {
      if (isInRule || typeof args[0] !== 'string') return real.apply(self, args)
      const call = { ...describe(name, args), isPromised: form === promised }
      const deliver = ({ value, code, error }) => {
        if (code === undefined && error === undefined) return value
        throw error ?? errorFor(code, call)
      }
      const answer = inRule(() => answerTo(call))
      const finish = (error, value) =>
        deliver(answer ?? inRule(() => amended(call, error ? { error, code: error.code } : { value })))
      return form(answer ? undefined : real, args, finish)
    },
  })
}

function synchronous(real, args, finish) {
  let value
  try {
    value = real?.(...args)
  } catch (error) {
    return finish(error)
  }
  return finish(undefined, value)
}

const promised = (real, args, finish) =>
  Promise.resolve(real?.(...args)).then((value) => finish(undefined, value), finish)

function withCallback(real, args, finish) {
  const ask = (...rest) =>
    new Promise((done, failed) => real(...rest, (error, value) => (error ? failed(error) : done(value))))
  promised(real && ask, args.slice(0, -1), finish).then(
    (value) => process.nextTick(args.at(-1), null, value),
    (error) => process.nextTick(args.at(-1), error),
  )
}

/**
 * @param withSync Whether synchronous calls get the rules too. In a test's own process, only the test itself makes such
 * calls.
 */
exports.intercept = (rules, { withSync }) => {
  for (const name of ['open', ...READING, ...REMOVING, ...CREATING, ...WITH_TARGET]) {
    wrap(fs.promises, name, name, rules, promised)
    wrap(fs, name, name, rules, withCallback)
    if (withSync) wrap(fs, `${name}Sync`, name, rules, synchronous)
  }
  syncBuiltinESMExports()
}
