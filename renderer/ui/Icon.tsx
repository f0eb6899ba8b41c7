const PATHS = {
  inbox: 'M2 9l2-6h8l2 6v4H2zM2 9h3.5l1 1.8h3l1-1.8H14',
  bell: 'M4 11V7a4 4 0 0 1 8 0v4l1 1.5H3zM6.7 14.5h2.6',
  check: 'M3.5 8.5l3 3 6-7',
  checks: 'M1 8.5l3 3 6-7M8 11l.5.5 6-7',
  clip: 'M13 7.5l-5 5a3.2 3.2 0 0 1-4.5-4.5l5-5a2.1 2.1 0 0 1 3 3l-5 5a1 1 0 0 1-1.5-1.5l4.5-4.5',
  file: 'M3.5 2h5.5l3.5 3.5V14h-9zM9 2v3.5h3.5',
  folder: 'M2 3.5h4L7.5 5H14v7.5H2z',
  pencil: 'M3 13l.7-3 7.3-7.3L13.3 5 6 12.3z',
  reply: 'M6.5 3.5l-4 4 4 4M2.5 7.5H9a4.5 4.5 0 0 1 4.5 4.5',
  search: 'M7 2.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9M10.5 10.5l3 3',
  silent: 'M4 11V7a4 4 0 0 1 8 0v4l1 1.5H3zM2 2l12 12',
  smile: 'M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2M5.7 9.5a2.7 2.7 0 0 0 4.6 0M6 6.5v.1M10 6.5v.1',
  close: 'M4 4l8 8M12 4l-8 8',
  down: 'M8 3v10M4 9l4 4 4-4',
  back: 'M10 4L6 8l4 4',
  more: 'M6 4l4 4-4 4',
  dots: 'M3 8h.01M8 8h.01M13 8h.01',
  list: 'M2.5 4h11M2.5 8h11M2.5 12h11',
  people:
    'M6 3a2.2 2.2 0 1 0 0 4.4A2.2 2.2 0 0 0 6 3M1.8 13a4.2 3.6 0 0 1 8.4 0M10.6 3.2a2.2 2.2 0 0 1 0 4M12 9.8a3.8 3.4 0 0 1 2.3 3.2',
  microphone: 'M6 4a2 2 0 0 1 4 0v3.5a2 2 0 0 1-4 0zM3.5 7.5a4.5 4.5 0 0 0 9 0M8 12v2.5',
  play: 'M5 3l8 5-8 5z',
  pause: 'M5.5 3.5v9M10.5 3.5v9',
  loudspeaker: 'M2 6h2.5L8 3v10l-3.5-3H2zM10.5 6a3 3 0 0 1 0 4M12.3 4a5.8 5.8 0 0 1 0 8',
  pin: 'M5.5 2h5M6.3 2v4.5L4 9.5h8l-2.3-3V2M8 9.5V14',
  megaphone: 'M2 6.5h3L13 3v10L5 9.5H2zM5 9.5l1 4h2l-.8-3',
  minus: 'M3 8h10',
  plus: 'M8 3v10M3 8h10',
  send: 'M2.5 2.5L14 8 2.5 13.5 4.5 8zM4.5 8H9',
  lock: 'M4 7.5h8v6H4zM5.5 7.5V5a2.5 2.5 0 0 1 5 0v2.5',
  mast: 'M8 7.5V14M8 5.5a1 1 0 1 0 0 2 1 1 0 0 0 0-2M5.5 4a3.5 3.5 0 0 0 0 5M10.5 4a3.5 3.5 0 0 1 0 5M3.5 2a6.4 6.4 0 0 0 0 9M12.5 2a6.4 6.4 0 0 1 0 9',
}

/** An icon without a label is decoration, and is hidden from screen readers. */
export function Icon({ name, label }: { name: keyof typeof PATHS; label?: string }) {
  return (
    <svg
      className="icon"
      data-name={name}
      viewBox="0 0 16 16"
      role="img"
      aria-label={label}
      aria-hidden={label === undefined}
    >
      <path d={PATHS[name]} />
    </svg>
  )
}
