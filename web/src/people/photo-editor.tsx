import type { Profile } from 'hearth/client';
import { Camera } from 'lucide-react';
import type { ReactNode } from 'react';
import { hearth } from '../backend';
import { refresh } from '../data/queries';
import { FileChooser, UploadList } from '../media/upload-controls';
import { useUploads, type Attached } from '../media/uploads';
import { Action } from '../ui/action';
import { Form } from '../ui/form';

export function PhotoEditor({ me }: { me: Profile }): ReactNode {
  const uploads = useUploads();

  async function save([chosen]: Attached[]): Promise<void> {
    const photo = chosen ? { mediaId: chosen.mediaId, alt: chosen.alt } : null;
    await hearth.profiles.update({ patch: { photo } });
    await Promise.all([refresh('me'), refresh('profile')]);
  }

  return uploads.items.length > 0 ? (
    <Form action="Use this photo" onSubmit={() => uploads.sendWith(save)}>
      <UploadList of={uploads} />
    </Form>
  ) : (
    <div className="row wrap">
      <FileChooser accept="image/*" onChoose={uploads.add}>
        <Camera /> Choose a photo
      </FileChooser>
      {me.photo && <Action run={() => save([])}>Remove photo</Action>}
    </div>
  );
}
