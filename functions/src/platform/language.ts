import * as z from 'zod';

/** In lower case. Devices also write `pt_BR`, `en_US.UTF-8`, `zh_CN_#Hans` and `de_DE@rg=chzzzz`. */
export const languageTag = z
  .string()
  .max(100, 'is too long for a language')
  .overwrite((typed) =>
    typed
      .trim()
      .replace(/[.@#].*/s, '')
      .replaceAll('_', '-')
      .replace(/-+$/, '')
      .toLowerCase(),
  )
  .regex(/^(?:[a-z]{2,3})(-[a-z\d]{1,8})*$/, 'must be a language, such as "de" or "pt-BR"');
