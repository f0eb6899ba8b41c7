import { Refusal } from '../../../shared/common/model/errors'
import { MAX_CALLERS } from '../../../shared/common/model/limits'
import type { Person } from '../../../shared/common/model/person'
import { findPerson, peopleCalled } from '../../../shared/common/model/people'

/** The numbers by which callers name people. A door's own callers count from 1, and everyone else from 501. */
export class JobNumbers {
  private readonly numbers = new Map<string, number>()
  private lastOfOthers = MAX_CALLERS

  /**
   * Someone who calls again gets the same number as before. Only when all numbers have been used is one taken away
   * from a former caller who is not among `present`.
   */
  assign(caller: Person, present: readonly Person[]): void {
    if (this.numbers.has(caller.sender)) return
    const used = new Set(this.numbers.values())
    const unused = Array.from({ length: MAX_CALLERS }, (_, at) => at + 1).find((job) => !used.has(job))
    const isFree = ([sender, job]: [string, number]) =>
      job <= MAX_CALLERS && !present.some((other) => other.sender === sender)
    const [former = '', job = 0] =
      unused === undefined ? ([...this.numbers].find(isFree) ?? []) : ['', unused]
    this.numbers.delete(former)
    this.numbers.set(caller.sender, job)
  }

  /** Someone who is not a caller gets a number when it is first asked for. */
  of({ sender }: Person): number {
    const job = this.numbers.get(sender) ?? ++this.lastOfOthers
    this.numbers.set(sender, job)
    return job
  }

  /** Finds one of `people` by job number or by name, or throws a `Refusal`. */
  find(word: string, people: readonly Person[]): Person {
    const isJob = /^\d+$/.test(word)
    const found = isJob
      ? people.find((person) => this.numbers.get(person.sender) === Number(word))
      : peopleCalled(word, people)[0]
    if (word === '') throw new Refusal('Give a job number or a name. /W lists them.')
    if (!found)
      throw new Refusal(
        `Nobody here ${isJob ? 'has job' : 'is called'} ${word.slice(0, 32)}. /W lists who is here.`,
      )
    if (!isJob && peopleCalled(word, people).length > 1)
      throw new Refusal(`More than one person is called ${word}. Give the job number.`)
    return isJob ? found : findPerson(word, people)
  }
}
