import { UsageError } from '../errors/call-errors.js';
import { AutoCommit } from '../executor/auto-commit.js';
import type { Pipeline, Route } from '../pipeline/call.js';
import { AmbientChannel } from '../transaction/ambient-channel.js';
import { currentFrame } from '../transaction/frame.js';
import type { DataSourceShare } from './data-source-share.js';

/** The template's route: into the ambient transaction where there is one, else each call by itself. */
export function ambientRoute(pipeline: Pipeline, share: DataSourceShare): Route {
  const autoCommit = new AutoCommit(pipeline);
  const route: Route = {
    pipeline,
    channel() {
      const frame = currentFrame();
      if (share.left && !frame?.scope?.unit) throw new UsageError('The factory is closed.');
      return frame ? new AmbientChannel(frame, pipeline, autoCommit) : autoCommit;
    },
    later: () => (currentFrame()?.scope?.ended ? alone : route),
  };
  const alone: Route = { ...route, channel: () => autoCommit };
  return route;
}
