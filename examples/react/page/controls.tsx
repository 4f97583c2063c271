/** The markup that all four recipes share. It knows nothing of parambind: use your own components in its place. */
import { Children, useEffect, useId, useRef, type ComponentProps, type MouseEvent, type ReactNode } from "react";

interface Labelled {
  label: string;
  error: string | undefined;
}

type ButtonProps = ComponentProps<"button">;
type Tie = Pick<ComponentProps<"input">, "id" | "aria-invalid" | "aria-describedby">;

/** A label and an error, tied to the control between them. */
function Field({ label, error, children }: Labelled & { children: (tie: Tie) => ReactNode }) {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {children({ id, "aria-invalid": Boolean(error), "aria-describedby": error && `${id}-error` })}
      {error && (
        <p className="error" id={`${id}-error`}>
          {error}
        </p>
      )}
    </div>
  );
}

export function Input({ label, error, ...props }: Labelled & ComponentProps<"input">) {
  return <Field {...{ label, error }}>{(tie) => <input {...props} {...tie} />}</Field>;
}

export function Select({
  label,
  error,
  options,
  ...props
}: Labelled & ComponentProps<"select"> & { options: string[] }) {
  return (
    <Field {...{ label, error }}>
      {(tie) => (
        <select {...props} {...tie}>
          {options.map((option) => (
            <option key={option}>{option}</option>
          ))}
        </select>
      )}
    </Field>
  );
}

/** An error that belongs to no single control. */
export function Alert({ children }: { children: ReactNode }) {
  if (!children) return null;
  return (
    <p className="error" role="alert" tabIndex={-1}>
      {children}
    </p>
  );
}

/** The rows. The focus goes into a new row, and to the Add button once a row is gone. */
export function Lines({ error, add, children }: { error: string | undefined; add: ButtonProps; children: ReactNode }) {
  const list = useRef<HTMLFieldSetElement>(null);
  const count = Children.count(children);
  const before = useRef(count);
  useEffect(() => {
    const target = count > before.current ? ".line:last-of-type select" : ".add";
    if (count !== before.current) list.current?.querySelector<HTMLElement>(target)?.focus();
    before.current = count;
  }, [count]);
  return (
    <fieldset className="lines" ref={list}>
      <legend>Lines</legend>
      <p className="hint">Write kilos with a decimal comma, such as 1,125.</p>
      {children}
      <Alert>{error}</Alert>
      <button type="button" className="add" {...add} aria-label={undefined}>
        Add a line
      </button>
    </fieldset>
  );
}

/** The second click of a double click would remove the next row too, or place a second order. */
function ignoreSecondClick(event: MouseEvent) {
  if (event.detail < 2) return;
  event.preventDefault();
  event.stopPropagation();
}

export function Line({ label, remove, children }: { label: string; remove: ButtonProps; children: ReactNode }) {
  return (
    <fieldset className="line">
      <legend>{label}</legend>
      {children}
      <button type="button" aria-label={`${label}: Remove`} onClickCapture={ignoreSecondClick} {...remove}>
        Remove
      </button>
    </fieldset>
  );
}

export function Save({ isPending }: { isPending: boolean }) {
  return (
    <button className="save" onClickCapture={ignoreSecondClick} disabled={isPending}>
      Place the order
    </button>
  );
}

/** Moves the focus to the first error, once React has drawn it. */
export function focusFirstError(form: HTMLFormElement | null | undefined) {
  setTimeout(() => form?.querySelector<HTMLElement>("[aria-invalid=true], [role=alert]")?.focus());
}
