import { Search } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { OptionSearch } from '../../../ui/option-list';
import { addNearby } from '../add-commands';
import { useDesign } from '../design';
import { requestFocus } from '../store';
import { stepOption } from './options';
import { SearchPopover } from './search-popover';

/** Finds any step of this kind of policy, those that the palette has no room for too. */
export function StepSearch(): ReactNode {
  const { policy, functions } = useDesign();
  const [isOpen, setOpen] = useState(false);
  function close(): void {
    setOpen(false);
    requestFocus('node');
  }
  const button = (
    <button
      type="button"
      tabIndex={-1}
      aria-label="Search the steps"
      title="Search the steps"
      aria-expanded={isOpen}
      style={{ cursor: 'pointer' }}
      onClick={() => setOpen(!isOpen)}
    >
      <Search />
    </button>
  );
  // A closed popover is dear to draw, and the palette is drawn at each keystroke.
  if (!isOpen) return button;
  const offered =
    policy.kind === 'data'
      ? [undefined, ...functions]
      : functions.filter(({ triggers }) => triggers.length > 0);
  const options = offered.map((description) =>
    stepOption(description, () => {
      close();
      addNearby(description);
    }),
  );
  return (
    <SearchPopover
      opened
      position="bottom-end"
      onDismiss={() => setOpen(false)}
      onLeave={close}
      target={button}
    >
      <OptionSearch label="Find a step" options={options} none="No step has that name." />
    </SearchPopover>
  );
}
