declare module 'monaco-editor/languages/features/typescript/ts.worker' {
  export class TypeScriptWorker {
    _getScriptText: (this: TypeScriptWorker, name: string) => string | undefined;
  }
}
