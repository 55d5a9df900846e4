import './host/no-eval';
import '@mantine/core/styles.css';
import '@mantine/notifications/styles.css';
import './ui/theme.css';
import { MantineProvider } from '@mantine/core';
import { Notifications } from '@mantine/notifications';
import { QueryClientProvider } from '@tanstack/react-query';
import { createRoot } from 'react-dom/client';
import { App } from './app';
import { features } from './features';
import { installFeatures } from './frame/feature';
import { listenForShortcuts } from './frame/shortcuts';
import { connect } from './host/link';
import { queryClient } from './host/query-client';
import { cssVariables, theme } from './ui/theme';

installFeatures(features);
listenForShortcuts();
connect();

const root = document.getElementById('root');
if (root) {
  createRoot(root).render(
    <MantineProvider theme={theme} cssVariablesResolver={cssVariables} defaultColorScheme="auto">
      <Notifications position="bottom-right" limit={3} />
      <QueryClientProvider client={queryClient}>
        <App />
      </QueryClientProvider>
    </MantineProvider>,
  );
}
