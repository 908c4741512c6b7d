import { useMemo, useState } from "react";
import { useReferencePath, type Owner } from "@/components/objects/use-reference-path";
import { Button } from "@/components/ui/button";
import { CopyButton } from "@/components/ui/copy-button";
import { Notice } from "@/components/ui/notice";
import { SectionTitle } from "@/components/ui/section";
import { useTimeZone } from "@/lib/client/use-time-zone";
import { stringifyJson } from "@/lib/model/json";
import { quoted } from "@/lib/model/text/typed-input";
import { downloadText } from "./download";
import { payloadSurroundings } from "./explain-value";
import { FindBox } from "./find-box";
import { JsonTree } from "./json-tree";
import { LongText } from "./long-text";
import { useJsonTree } from "./use-json-tree";

interface PayloadViewerProps {
  owner: Owner;
  /** A JSON pointer to the line to open at. */
  pointer?: string;
  /** The path of the page that opens at a pointer. */
  pathTo: (pointer: string) => string;
}

/** It scrolls with the nearest `overflow-y-auto` box, and starts afresh only for another payload or pointer. */
export function PayloadViewer(props: PayloadViewerProps) {
  const { payload } = props.owner;
  const [shown, setShown] = useState({ payload, nth: 0 });
  if (shown.payload !== payload) setShown({ payload, nth: shown.nth + 1 });
  return <Viewer key={`${shown.nth} ${props.pointer}`} {...props} />;
}

function Viewer({ owner, pointer = "", pathTo }: PayloadViewerProps) {
  const { zone } = useTimeZone();
  const referencePath = useReferencePath(owner);
  const tree = useJsonTree(owner.payload, pointer);
  const [raw, setRaw] = useState<string | null>(null);
  const wholeText = () => raw ?? stringifyJson(owner.payload, 2);
  const context = useMemo(() => {
    const others = owner.references.filter(({ id }) => id !== owner.id);
    const idPaths = new Map(others.map((reference) => [reference.id, referencePath(reference)]));
    return { surroundings: payloadSurroundings(owner, zone), idPaths, pathTo, isEvent: "source" in owner };
  }, [owner, zone, referencePath, pathTo]);

  return (
    <section aria-label="Payload" className="@container border-t pb-6">
      <div className="bg-surface sticky top-0 z-10 grid grid-cols-[auto_1fr] items-center gap-x-5 gap-y-1.5 px-5 pt-2.5 pb-2 @2xl:grid-cols-[auto_1fr_auto]">
        <SectionTitle>Payload</SectionTitle>
        <div className="-mr-1.5 flex justify-end @2xl:order-last">
          {raw === null && (
            <Button variant="quiet" onClick={() => tree.setAllOpen(!tree.isAllOpen)}>
              {tree.isAllOpen ? "Collapse all" : "Expand all"}
            </Button>
          )}
          <Button variant="quiet" onClick={() => setRaw(raw === null ? wholeText() : null)}>
            {raw === null ? "Raw" : "Tree"}
          </Button>
          <CopyButton variant="quiet" aria-label="Copy payload" text={wholeText}>
            Copy
          </CopyButton>
          <Button
            variant="quiet"
            onClick={() => downloadText(`${owner.id}.json`, wholeText(), "application/json")}
          >
            Download
          </Button>
        </div>
        <div className="col-span-2 flex @2xl:col-span-1 @2xl:max-w-md">
          <FindBox tree={tree} onUse={() => setRaw(null)} />
        </div>
        {tree.linkIsBroken && (
          <Notice className="order-last col-span-full">
            The link points to {quoted(pointer)}, which is not in this payload.
          </Notice>
        )}
      </div>
      {raw === null ? (
        <div className="group/tree px-4">
          <JsonTree tree={tree} context={context} />
          <p className="text-muted mt-3 hidden px-1 text-xs group-has-[[role=treeitem]]/tree:block">
            Select a line to copy its value, its path or a link to it.
          </p>
        </div>
      ) : (
        <pre className="px-5 font-mono text-xs/5">
          <LongText text={raw} />
        </pre>
      )}
    </section>
  );
}
