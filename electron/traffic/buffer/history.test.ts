import { expect, onTestFinished, test } from 'vitest';
import { setLimits } from '../../workers/limits';
import { History } from './history';

test('the list follows its limit as that is raised and lowered, and loses only the oldest', () => {
  onTestFinished(() => setLimits({}));
  let sent = 0;
  function send(count, limit) {
    setLimits({ trafficMessages: limit });
    history ??= new History();
    for (let each = 0; each < count; each++)
      history.add({ topic: `t/${++sent}`, payload: '', userProperties: [] });
    return history.slice(history.first, Infinity).map(({ topic }) => Number(topic.slice(2)));
  }
  let history;
  expect(send(5, 3)).toEqual([3, 4, 5]);
  expect(send(3, 5)).toEqual([4, 5, 6, 7, 8]);
  expect(send(1, 2)).toEqual([8, 9]);
  expect(history.frozenAt(8).slice(8, 9)).toMatchObject([{ topic: 't/8' }]);
});
