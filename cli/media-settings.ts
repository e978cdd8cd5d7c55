// The setting `media`.
import { z } from 'zod';

const megabyte = 1024 * 1024;

const bytes = z
  .int('must be a number of bytes, such as 10485760 for 10 MB')
  .min(1024, 'is in bytes, and must be at least 1024');

export const mediaSettings = z
  .strictObject({
    bucket: z
      .string()
      .trim()
      // As the Firebase console shows it.
      .overwrite((name) => name.replace(/^gs:\/\//, '').replace(/\/$/, ''))
      .regex(
        /^[a-z\d][a-z\d._-]{1,220}[a-z\d]$/,
        "must be a bucket's name, such as my-app.firebasestorage.app",
      ),
    photoBytes: bytes.max(
      200 * megabyte,
      `must be at most ${200 * megabyte} (200 MB): a photo is processed in memory`,
    ),
    fileBytes: bytes,
    bytesPerDay: bytes,
  })
  .partial();
