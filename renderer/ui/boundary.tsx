import { Button, Center, Loader } from '@mantine/core';
import { Component, Suspense, type ReactNode } from 'react';
import { messageOf } from '../../shared/failure';
import { Empty } from './empty';

/** Keeps a view that is loading, or has failed, from taking the rest of the window with it. */
export class Boundary extends Component<{ children: ReactNode }, { failure?: string }> {
  override state: { failure?: string } = {};

  static getDerivedStateFromError(error: unknown): { failure: string } {
    return { failure: messageOf(error) };
  }

  override render(): ReactNode {
    if (this.state.failure === undefined) {
      const loading = (
        <Center h="100%">
          <Loader size="sm" color="gray" />
        </Center>
      );
      return <Suspense fallback={loading}>{this.props.children}</Suspense>;
    }
    const retry = <Button onClick={() => this.setState({ failure: undefined })}>Try again</Button>;
    return (
      <Empty title="This view failed. Your drafts are safe." actions={retry}>
        {this.state.failure}
      </Empty>
    );
  }
}
