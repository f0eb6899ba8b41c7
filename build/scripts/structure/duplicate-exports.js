// Finds names that more than one file exports, so that a search for a name always leads to one thing.
import { readFileSync } from 'node:fs'
import ts from 'typescript'

/**
 * Gives the variables that a declaration makes. There are several if it takes an object or an array apart.
 * @param {ts.VariableDeclaration | ts.ArrayBindingElement} declaration
 * @returns {string[]}
 */
function variablesOf(declaration) {
  if (ts.isOmittedExpression(declaration)) return []
  const { name } = declaration
  return ts.isIdentifier(name) ? [name.text] : [...name.elements].flatMap(variablesOf)
}

/**
 * @param {ts.Statement} statement
 * @returns {string[]}
 */
function namesExportedBy(statement) {
  if (ts.isExportDeclaration(statement)) {
    const { exportClause: clause } = statement
    if (!clause) return []
    return (ts.isNamedExports(clause) ? clause.elements : [clause]).map(({ name }) => name.text)
  }
  const modifiers = ts.canHaveModifiers(statement) ? ts.getModifiers(statement) : undefined
  if (!modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword)) return []
  if (ts.isVariableStatement(statement)) return statement.declarationList.declarations.flatMap(variablesOf)
  const { name } = /** @type {ts.DeclarationStatement} */ (statement)
  return name ? [name.text] : []
}

/**
 * Describes each name that two or more of these files export.
 * @param {string[]} files
 */
export function duplicateExports(files) {
  /** @type {Map<string, string[]>} */
  const filesByName = new Map()
  for (const file of files) {
    const { statements } = ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest)
    for (const name of new Set(statements.flatMap(namesExportedBy)))
      filesByName.set(name, [...(filesByName.get(name) ?? []), file])
  }
  return [...filesByName]
    .filter(([, owners]) => owners.length > 1)
    .map(([name, owners]) => `More than one file exports the name ${name}: ${owners.sort().join(', ')}`)
}
