import { AutoCommit } from '../executor/auto-commit.js';
import type { Pipeline, Route } from '../pipeline/call.js';
import { AmbientChannel } from '../transaction/ambient-channel.js';
import { currentFrame } from '../transaction/frame.js';

/** The template's route: into the ambient transaction where there is one, else each call by itself. */
export function ambientRoute(pipeline: Pipeline): Route {
  const autoCommit = new AutoCommit(pipeline);
  const route: Route = {
    pipeline,
    channel() {
      const frame = currentFrame();
      return frame ? new AmbientChannel(frame, pipeline, autoCommit) : autoCommit;
    },
    later: () => (currentFrame()?.scope?.ended ? alone : route),
  };
  const alone: Route = { ...route, channel: () => autoCommit };
  return route;
}
