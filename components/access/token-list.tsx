import { useState } from "react";
import { Button } from "@/components/ui/button";
import { TextField } from "@/components/ui/form-fields";
import { Notice } from "@/components/ui/notice";
import { Skeleton } from "@/components/ui/states";
import { Age, Time } from "@/components/ui/time";
import type { NewToken, Token } from "@/lib/model/team/token";
import { Form } from "./form";
import { ShownOnce } from "./shown-once";
import { usePeopleChange, useTokens } from "./use-access";

export function TokenList() {
  const { data: tokens, error } = useTokens();
  const add = usePeopleChange<NewToken>();
  const made = tokens?.some(({ name }) => name === add.data?.name) && add.data;
  return (
    <section aria-labelledby="tokens" className="mt-4 grid grid-cols-1 gap-4">
      <div>
        <h2 id="tokens" className="text-base font-semibold">
          Tokens
        </h2>
        <p className="text-muted text-sm">
          For scripts, monitoring and assistants. A token reads what a member can, customers’ details
          included, and changes nothing.
        </p>
      </div>
      <Form
        aria-label="Make a token"
        className="bg-subtle grid items-end gap-3 rounded-lg border p-4 sm:grid-cols-[1fr_auto]"
        onSend={(fields, form) =>
          add.isPending || add.mutate(["POST", "/api/tokens", fields], { onSuccess: () => form.reset() })
        }
      >
        <TextField label="What will use it" name="name" autoCapitalize="sentences" required />
        <Button type="submit">Make token</Button>
      </Form>
      {add.error && <Notice tone="failure">{add.error.message}</Notice>}
      {made && (
        <ShownOnce key={made.secret} label="New token" secret={made.secret} copyLabel="Copy token">
          Copy the token for {made.name} now. It is not shown again.
        </ShownOnce>
      )}
      {error && <Notice tone="failure">The tokens could not be loaded. {error.message}</Notice>}
      {!tokens && !error && <Skeleton className="h-16" />}
      {tokens && tokens.length > 0 && (
        <ul aria-label="Tokens" className="divide-y rounded-lg border">
          {tokens.map((token) => (
            <TokenRow key={token.name} {...token} />
          ))}
        </ul>
      )}
    </section>
  );
}

function TokenRow({ name, created, lastUsed }: Token) {
  const [confirming, setConfirming] = useState(false);
  const remove = usePeopleChange();
  const removeNow = () => remove.mutate(["DELETE", `/api/tokens/${encodeURIComponent(name)}`]);
  return (
    <li aria-label={name} className="flex flex-wrap items-center gap-2 px-4 py-3 text-sm">
      <div className="min-w-0 flex-1 basis-48 wrap-anywhere">
        <p className="font-medium">{name}</p>
        <p className="text-muted text-xs">
          Made <Time iso={created} /> ·{" "}
          {lastUsed ? (
            <>
              Last used <Age iso={lastUsed} />
            </>
          ) : (
            "Never used"
          )}
        </p>
      </div>
      <Button aria-expanded={confirming} onClick={() => setConfirming(!confirming)}>
        {confirming ? "Keep" : "Remove"}
      </Button>
      {confirming && (
        <Notice className="w-full" action={<Button onClick={removeNow}>Remove now</Button>}>
          Whatever uses this token is refused at once.
        </Notice>
      )}
      {remove.error && (
        <Notice tone="failure" className="w-full">
          {remove.error.message}
        </Notice>
      )}
    </li>
  );
}
