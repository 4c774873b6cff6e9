import { useApolloClient } from '@apollo/client/react';
import { useEffect, useMemo, useRef, useState } from 'react';
import { FileImportDocument, ImportPreviewDocument, type FileImportMutation } from '../graph/generated';
import type { Problem } from '../graph/problems';
import { useAction } from '../graph/use-action';
import { useGraph } from '../graph/use-graph';
import { Form } from '../ui/form';
import { Loading } from '../ui/notices';
import { Panel } from '../ui/panel';
import type { Values } from '../ui/use-settings';
import { FilePreview } from './file-preview';
import { ImportFields } from './import-fields';
import { fileOptionsOf, importInputOf, type ChosenFile } from './request';
import { SaveMapping } from './save-mapping';

const TYPING_PAUSE_MS = 400;

/** The value, once it has stopped changing. */
function useSettled<T>(value: T): T {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [value]);
  return settled;
}

interface Props {
  readonly chosen: readonly ChosenFile[];
  readonly onImported: (outcome: FileImportMutation['fileImport']) => void;
}

export function Review({ chosen, onImported }: Props) {
  const client = useApolloClient();
  const [files, setFiles] = useState(chosen);
  const [values, setValues] = useState<Values>({});
  const input = useMemo(() => importInputOf(values, files), [values, files]);
  const previewed = useSettled(input);
  // They hold the files whole, which must not be serialised at each key.
  const variables = useMemo(() => ({ input: previewed }), [previewed]);
  const answer = useGraph({ query: ImportPreviewDocument, variables });
  // The last preview stays in view while the next is read, so that no field loses the focus.
  const shown = useRef(answer.data?.importPreview);
  const preview = (shown.current = answer.data?.importPreview ?? shown.current);
  const isReady = previewed === input && answer.data?.importPreview.ready === true;

  const [refused, setRefused] = useState<unknown>();
  const confirm = useAction(async () => {
    setRefused(input);
    const outcome = (
      await client.mutate({
        mutation: FileImportDocument,
        variables: { input, teamId: values.teamId || undefined },
      })
    ).data?.fileImport;
    if (outcome?.userErrors.length === 0) onImported(outcome);
    return outcome?.userErrors;
  });
  const refusals = refused === input ? confirm.problems : undefined;
  const problems = useMemo<Problem[]>(
    () => [
      ...(preview?.questions.map(({ option, ...question }) => ({ ...question, field: [option] })) ?? []),
      // A count of unusable rows names the setting that leaves them out.
      ...(preview?.problems.map((problem) =>
        problem.message.includes('skipUnsupported') ? { ...problem, field: ['skipUnsupported'] } : problem,
      ) ?? []),
      ...answer.problems,
      ...(refusals ?? []),
    ],
    [preview, answer.problems, refusals],
  );

  return (
    <>
      <Panel title="Check, then confirm" busy={answer.loading}>
        <Form
          action="Confirm import"
          primary
          keepsFocus
          busy={!isReady || confirm.busy}
          problems={problems}
          onSubmit={() => confirm.run()}
        >
          <ImportFields
            preview={preview}
            values={values}
            onChange={(changes) => setValues({ ...values, ...changes })}
          />
        </Form>
      </Panel>
      {!preview && answer.loading && <Loading />}
      {preview?.files.map((reading, i) => (
        <FilePreview
          key={i}
          reading={reading}
          choices={files[i].columns}
          onChoose={(columns) => setFiles(files.with(i, { ...files[i], columns }))}
        />
      ))}
      {preview?.ready && <SaveMapping kind={preview.kind} options={fileOptionsOf(values, files[0])} />}
    </>
  );
}
