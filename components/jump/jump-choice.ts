/** The classes of one line that can be chosen in the list under the box. */
export const CHOICE =
  "hover:bg-fill focus:bg-fill flex min-h-8 items-center gap-3 rounded-md px-2 py-1.5 text-left -outline-offset-2";
