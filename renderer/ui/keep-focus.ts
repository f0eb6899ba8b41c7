/** Runs something that takes a row out of a dialog's list, and gives the focus to a neighbor, or it would be lost. */
export async function keepFocusNear(row: Element | null, remove: () => unknown): Promise<void> {
  const neighbor = (row?.nextElementSibling ?? row?.previousElementSibling)?.querySelector('button')
  const next = neighbor ?? [...(row?.closest('dialog')?.querySelectorAll('button') ?? [])].at(-1)
  await remove()
  next?.focus()
}
