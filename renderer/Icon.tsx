const PATHS = {
  bell: 'M4 11V7a4 4 0 0 1 8 0v4l1 1.5H3zM6.7 14.5h2.6',
  check: 'M3.5 8.5l3 3 6-7',
  close: 'M4 4l8 8M12 4l-8 8',
  down: 'M8 3v10M4 9l4 4 4-4',
  more: 'M6 4l4 4-4 4',
  lock: 'M4 7.5h8v6H4zM5.5 7.5V5a2.5 2.5 0 0 1 5 0v2.5',
  mast: 'M8 7.5V14M8 5.5a1 1 0 1 0 0 2 1 1 0 0 0 0-2M5.5 4a3.5 3.5 0 0 0 0 5M10.5 4a3.5 3.5 0 0 1 0 5M3.5 2a6.4 6.4 0 0 0 0 9M12.5 2a6.4 6.4 0 0 1 0 9',
}

/** Without a label it is decoration. */
export function Icon({ name, label }: { name: keyof typeof PATHS; label?: string }) {
  return (
    <svg className="icon" viewBox="0 0 16 16" role="img" aria-label={label} aria-hidden={label === undefined}>
      <path d={PATHS[name]} />
    </svg>
  )
}
