import { Refusal } from '../../../shared/common/model/errors'
import { MAX_CALLERS } from '../../../shared/common/model/limits'
import type { Person } from '../../../shared/common/model/line'
import { findPerson, peopleCalled } from '../../../shared/common/model/people'

/** The numbers by which callers name people. A door's own callers count from 1, and everyone else from 501. */
export class Jobs {
  private readonly numbers = new Map<string, number>()
  private lastOfOthers = MAX_CALLERS

  /** Someone who calls again gets the same number. It goes to another only when no other is free. */
  assign(caller: Person, others: readonly Person[]): void {
    if (this.numbers.has(caller.sender)) return
    const used = new Set(this.numbers.values())
    const unused = Array.from({ length: MAX_CALLERS }, (_, at) => at + 1).find((job) => !used.has(job))
    const isFree = ([sender, job]: [string, number]) =>
      job <= MAX_CALLERS && !others.some((other) => other.sender === sender)
    const [former = '', job = 0] =
      unused === undefined ? ([...this.numbers].find(isFree) ?? []) : ['', unused]
    this.numbers.delete(former)
    this.numbers.set(caller.sender, job)
  }

  of({ sender }: Person): number {
    const job = this.numbers.get(sender) ?? ++this.lastOfOthers
    this.numbers.set(sender, job)
    return job
  }

  /** By job number or by name. */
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
      throw new Refusal(`More than one is called ${word}. Give the job number.`)
    return isJob ? found : findPerson(word, people)
  }
}
