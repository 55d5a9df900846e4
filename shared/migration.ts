/**
 * How stored data is brought up to date. The first step of a list turns format 1 into format 2, and so on. A
 * released step is never changed. It must leave alone what is in the new form already, since an upgrade that was
 * cut short runs again.
 */
export type Migrations<Data> = readonly ((data: Data) => Data)[];

export const latestVersion = <Data>(migrations: Migrations<Data>): number => migrations.length + 1;

export const migrate = <Data>(data: Data, from: number, migrations: Migrations<Data>): Data =>
  migrations.slice(from - 1).reduce((older, step) => step(older), data);
