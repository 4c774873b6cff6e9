import { useState } from 'react';
import type { FileImportMutation } from '../graph/generated';
import { useAction } from '../graph/use-action';
import { Problems } from '../ui/notices';
import { Page } from '../ui/page';
import { DropZone } from './drop-zone';
import { Imported } from './imported';
import { readFile, type ChosenFile } from './request';
import { Review } from './review';

interface Stage {
  /** New files start with fresh settings. */
  readonly round: number;
  readonly files?: readonly ChosenFile[];
  readonly outcome?: FileImportMutation['fileImport'];
}

export default function ImportPage() {
  const [{ round, files, outcome }, setStage] = useState<Stage>({ round: 0 });
  const reading = useAction(async (chosen: File[]) => {
    try {
      setStage({ round: round + 1, files: await Promise.all(chosen.map(readFile)) });
      return undefined;
    } catch (error) {
      return [{ message: (error as Error).message }];
    }
  });
  return (
    <Page title="Import" facts="Holdings, prices, curves and series. Nothing is stored until you confirm.">
      <DropZone onFiles={reading.run} />
      <Problems problems={reading.problems} />
      {files && <Review key={round} chosen={files} onImported={(outcome) => setStage({ round, outcome })} />}
      {outcome && <Imported outcome={outcome} />}
    </Page>
  );
}
