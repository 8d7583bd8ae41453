import { runFfmpeg } from './ffmpeg';

const SIZE = '320:180';

/** Writes `0.jpg`, `1.jpg` and so on: a video's key frames, of which each segment has one, at its start. */
export async function drawThumbnails(video: Buffer[], folder: string): Promise<void> {
  const options = `-skip_frame nokey -i pipe:0 -vsync 0 -vf scale=${SIZE} -q:v 7 -start_number 0 %d.jpg`;
  await runFfmpeg(options.split(' '), { stdin: video, cwd: folder });
}
