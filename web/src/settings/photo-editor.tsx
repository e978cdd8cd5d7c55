import type { Profile } from 'hearth/client';
import { useHearthMutation } from 'hearth/react';
import { Camera } from 'lucide-react';
import type { ReactNode } from 'react';
import { hearth } from '../backend';
import { FileChooser, UploadList } from '../media/upload-controls';
import { useUploads, type Attached } from '../media/uploads';
import { Action } from '../ui/action';
import { Form } from '../ui/form';
import { Avatar } from '../ui/person';

export function PhotoEditor({ me }: { me: Profile }): ReactNode {
  const uploads = useUploads();
  const update = useHearthMutation(hearth.profiles.update);

  function save([chosen]: Attached[]): Promise<Profile> {
    const photo = chosen ? { mediaId: chosen.mediaId, alt: chosen.alt } : null;
    return update.mutateAsync({ patch: { photo } });
  }

  return uploads.items.length > 0 ? (
    <Form className="card stack" action="Use this photo" onSubmit={() => uploads.sendWith(save)}>
      <UploadList of={uploads} />
    </Form>
  ) : (
    <div className="card row wrap">
      <Avatar of={me} size="large" />
      <FileChooser accept="image/*" onChoose={uploads.add}>
        <Camera /> Choose a photo
      </FileChooser>
      {me.photo && <Action run={() => save([])}>Remove photo</Action>}
    </div>
  );
}
