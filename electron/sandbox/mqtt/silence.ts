export interface SilenceTimer {
  heard(): void;
  stop(): void;
}

/** Calls `onSilence` when nothing has been heard for so long, and again after each such time. */
export function watchSilence(seconds: number, onSilence: () => void): SilenceTimer {
  let isSilent = false;
  const timer = setInterval(() => {
    isSilent = true;
    // If this thread was busy, the bytes may be there already: timers run before sockets are read.
    setImmediate(() => isSilent && onSilence());
  }, seconds * 1000);
  return {
    heard() {
      isSilent = false;
      timer.refresh();
    },
    stop() {
      isSilent = false;
      clearInterval(timer);
    },
  };
}
