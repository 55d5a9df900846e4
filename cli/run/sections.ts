import { assumptions, type AssumptionId } from '../../shared/engine/assumptions';

export const section = (title: string, lines: readonly string[]): string[] =>
  lines.length > 0 ? ['', title, ...lines] : [];

export const assumptionLines = (ids: readonly AssumptionId[]): string[] =>
  section(
    'Assumed',
    ids.map((id) => `  ${assumptions[id]}`),
  );
