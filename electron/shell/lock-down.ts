import { app, session } from 'electron';

/** The page stays where it is, opens nothing, and gets no permission but to write to the clipboard. */
export function lockDown(): void {
  app.on('web-contents-created', (_event, contents) => {
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.on('will-frame-navigate', (event) => event.preventDefault());
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  });
  const isAllowed = (permission: string): boolean => permission === 'clipboard-sanitized-write';
  session.defaultSession.setPermissionRequestHandler((_contents, permission, answer) =>
    answer(isAllowed(permission)),
  );
  // The window's own setting only hides the marks; this is what stops dictionaries from being downloaded.
  session.defaultSession.setSpellCheckerEnabled(false);
  session.defaultSession.setPermissionCheckHandler((_contents, permission) => isAllowed(permission));
}
