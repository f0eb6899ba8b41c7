import type { TextRange } from '../text-range'
import type { CodeBlockPiece } from './pieces'

/** Any other word after the opening backticks is the first line of the code. */
const LANGUAGES = new Set(
  `abap ada apache apex asm assembly astro autohotkey awk bash bat batch c c# c++ cfg clj clojure cmake cmd cobol
  coffeescript conf console cpp cs csharp css csv cypher dart dax delphi diff docker dockerfile dos dotenv elixir elm
  erlang f# fish fortran fsharp gherkin glsl go golang gradle graphql groovy haskell hcl hs html http ini java
  javascript jinja js json json5 jsonc jsonl jsx julia kotlin kql kt latex less lisp log lua make makefile markdown
  matlab md mermaid mjs mysql nginx nim nix objc objective-c ocaml pascal patch perl pgsql php pl plain plaintext plsql
  postgres postgresql powerquery powershell prolog properties proto protobuf ps ps1 pwsh py python python3 r racket
  razor rb regex rs rst ruby rust sas sass scala scheme scss sh shell solidity sql stata svelte svg swift tcl terraform
  tex text tf toml ts tsql tsv tsx txt typescript vb vba vbnet vbs vbscript verilog vhdl vim vue xaml xml xslt yaml yml
  zig zsh`.split(/\s+/),
)

function codeBlock(line: string, range: TextRange, inside: TextRange): CodeBlockPiece {
  const typed = line.slice(inside.start, inside.end).replace(/\r?\n$/, '')
  const [firstRow = '', word = ''] = /^[ \t]*(?:(\S+)[ \t]*)?\r?\n/.exec(typed) ?? []
  const hasLanguage = LANGUAGES.has(word.toLowerCase()) && typed.slice(firstRow.length).trim() !== ''
  const hidden = hasLanguage || word === '' ? firstRow.length : 0
  return {
    type: 'codeBlock',
    ...range,
    text: typed.slice(hidden),
    textStart: inside.start + hidden,
    ...(hasLanguage && { language: word }),
  }
}

/** Finds the blocks between rows of three or more backticks. A block takes in the line break that follows it. */
export function findCodeBlocks(line: string): CodeBlockPiece[] {
  const blocks: CodeBlockPiece[] = []
  let opening: TextRange | undefined
  for (const { index, 0: whole, 1: fence = '' } of line.matchAll(/(`{3,})(?:\r?\n)?/g)) {
    if (!opening) opening = { start: index, end: index + fence.length }
    else if (fence.length >= opening.end - opening.start) {
      const range = { start: opening.start, end: index + whole.length }
      blocks.push(codeBlock(line, range, { start: opening.end, end: index }))
      opening = undefined
    }
  }
  return blocks
}
