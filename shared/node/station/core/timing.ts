/** A station's intervals, in milliseconds. Tests pass shorter ones. */
export const TIMING = {
  /** How often a station on the air renames its marker to show that it is alive. */
  heartbeat: 15_000,
  /**
   * A station that has been silent for this long leaves the roster. It must outlast a heartbeat plus the minute
   * for which macOS can show an old listing.
   */
  presenceTimeout: 90_000,
  /** The pause between two steps of the catching up that goes on all the time. Each step costs an SMB server about twenty requests. */
  sweepStep: 10_000,
  /** How often a station on the air compares one old day of its local copy with the share. */
  compareDay: 60_000,
  /** The pause before a failed read or write is tried again. */
  retry: 1000,
  /** How long a download that has begun waits for a share that has gone away. */
  download: 300_000,
  /** A changed card waits this long, so that someone who flips through the channels does not join each one. */
  cardDelay: 400,
  /** How long the typing flag stays set after the last key. */
  typing: 6000,
  /** How often the channel tables on the share are read again. */
  tables: 60_000,
  /** How long after its first poll the app reads the channels' given names, if it remembers them from its last run. */
  nameDelay: 5000,
  /** How often the app reads the given name of one channel, in case no marker has told of it. */
  nameStep: 120_000,
  /** How long a closed channel or a meeting lasts after it was last renewed. */
  lease: 120_000,
}

export type Timing = typeof TIMING
