const format = new Intl.DateTimeFormat('en-GB', {
  hour: '2-digit',
  minute: '2-digit',
  second: '2-digit',
  fractionalSecondDigits: 3,
});

/** "14:05:09.250", in local time. */
export const clockTime = (time: number): string => format.format(time);
