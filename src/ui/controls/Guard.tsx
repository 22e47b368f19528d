import { Component, type ReactNode, Suspense } from 'react';
import { setState, tellError } from '../store/state';

/** A part that fails, as when it cannot be fetched, costs a notice and leaves the run alone. */
export class Guard extends Component<{ children: ReactNode }, { failed: boolean }> {
  override state = { failed: false };

  static getDerivedStateFromError(): { failed: boolean } {
    return { failed: true };
  }

  override componentDidCatch(error: unknown): void {
    setState({ dialog: undefined });
    tellError(error);
  }

  override render(): ReactNode {
    return !this.state.failed && <Suspense>{this.props.children}</Suspense>;
  }
}
