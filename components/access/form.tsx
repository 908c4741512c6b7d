import type { ComponentProps } from "react";

interface FormProps extends ComponentProps<"form"> {
  onSend(fields: Record<string, FormDataEntryValue>, form: HTMLFormElement): void;
}

export function Form({ onSend, ...props }: FormProps) {
  return (
    <form
      // POST, so that a form submitted before the scripts have loaded does not put a password in the address.
      method="post"
      onSubmit={(event) => {
        event.preventDefault();
        onSend(Object.fromEntries(new FormData(event.currentTarget)), event.currentTarget);
      }}
      {...props}
    />
  );
}
