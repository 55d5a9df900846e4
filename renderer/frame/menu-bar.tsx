import { Menu, Menubar, UnstyledButton } from '@mantine/core';
import { Search } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { nameOfWorkspace } from '../../shared/workspace/workspace';
import logo from '../ui/logo.svg';
import { useWorkspace } from '../workspace/store';
import { describeKeys, isEnabled, runCommand, sectionsOf } from './commands';
import { menus, type Command } from './feature';
import classes from './frame.module.css';
import { useNativeMenus } from './native-menus';

/** Mounted when its menu opens, so what is enabled is read then. */
function CommandItems({ commands }: { commands: readonly Command[] }): ReactNode {
  return commands.map((command) => (
    <Menu.Item
      key={command.id}
      disabled={!isEnabled(command)}
      onClick={() => runCommand(command.id)}
      rightSection={command.keys?.[0] && <span className="dimmed">{describeKeys(command.keys[0])}</span>}
    >
      {command.title}
    </Menu.Item>
  ));
}

export function MenuBar(): ReactNode {
  const name = useWorkspace(({ workspace }) => nameOfWorkspace(workspace));
  const folder = useWorkspace((state) => state.folder);
  const isNative = useNativeMenus();
  return (
    <header className={classes.menuBar}>
      <title>{`${name} – Sluice`}</title>
      <img src={logo} alt="" width={18} height={18} />
      {!isNative && (
        <Menubar aria-label="Menus" styles={{ target: { padding: '2px 8px' } }}>
          {menus.map((menu) => (
            <Menubar.Menu key={menu} shadow="md">
              <Menubar.Target>{menu}</Menubar.Target>
              <Menubar.Dropdown miw={240} mah="calc(100vh - 48px)" style={{ overflowY: 'auto' }}>
                {sectionsOf(menu).map((commands, index) => (
                  <Fragment key={index}>
                    {index > 0 && <Menu.Divider />}
                    <CommandItems commands={commands} />
                  </Fragment>
                ))}
              </Menubar.Dropdown>
            </Menubar.Menu>
          ))}
        </Menubar>
      )}
      <UnstyledButton className={classes.finder} onClick={() => runCommand('palette.drafts')}>
        <Search /> Find a draft or a command <kbd>{describeKeys('mod+p')}</kbd>
      </UnstyledButton>
      <h1
        className="truncate dimmed"
        style={{ margin: '0 0 0 auto', fontSize: 12, fontWeight: 500 }}
        title={folder ?? ''}
      >
        {name}
      </h1>
    </header>
  );
}
