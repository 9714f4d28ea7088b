import { Button, Link } from "@fluentui/react-components";
import { type ReactNode, useMemo } from "react";
import { areasOf, sourceLabel, unitNamesOf } from "../../book/source";
import { SCENARIOS } from "../../book/tables";
import { EVENT_SLOTS, twinOf, YEAR_COUNT } from "../../controls/event-table";
import { usePane, useSetting, useTable } from "../../controls/pane";
import { RangeNotices, TableField } from "../../controls/table-field";
import { NumberField } from "../../parts/number-field";
import { Fold, Hint, Stack } from "../../parts/page";
import { CARRIED_NET, GROSS_BEHIND_NET } from "./carry-net";
import { type BookTables, unitsOfBook } from "./gross-book";

/** Without events the book is the shared table, unless that is now the net table that came from it. */
function useAnnualSlot(): string {
  const [events] = useTable(EVENT_SLOTS.events);
  const [shared] = useTable(SCENARIOS);
  const [carried] = useSetting(CARRIED_NET);
  return events ? EVENT_SLOTS.annual : shared?.id === carried ? GROSS_BEHIND_NET : SCENARIOS;
}

export function useBookTables(): BookTables {
  const [events] = useTable(EVENT_SLOTS.events);
  const [annual] = useTable(useAnnualSlot());
  const [probs] = useTable(EVENT_SLOTS.probs);
  const [yearCount] = useSetting(YEAR_COUNT, events?.id);
  return useMemo(
    () => ({ annual, events, yearCount, probs: events && !(annual && areasOf(annual).probs) ? probs : null }),
    [annual, events, yearCount, probs],
  );
}

/** What the user must still say of the losses. */
export function bookProblem({ annual, events, yearCount }: BookTables): string | undefined {
  if (annual) return undefined;
  if (!events) return "Choose the events, or a table of years.";
  return Number.isInteger(yearCount) && yearCount! >= 1 ? undefined : "Type the number of years that were simulated.";
}

function Unmatched({ book }: { readonly book: BookTables }): ReactNode {
  const own = unitNamesOf(book.annual!).length;
  const names = unitsOfBook(book)
    .slice(own)
    .map(({ name }) => name);
  return (
    names.length > 0 && (
      <Hint>Units are matched by name. Only the events have {new Intl.ListFormat("en-GB").format(names)}.</Hint>
    )
  );
}

export function BookFields({ book }: { readonly book: BookTables }): ReactNode {
  const { tables, source: shared } = usePane();
  const { annual, events, probs } = book;
  const slot = useAnnualSlot();
  const [yearCount, setYearCount] = useSetting(YEAR_COUNT, events?.id);
  const [carried] = useSetting(CARRIED_NET);
  const [heldProbs] = useTable(EVENT_SLOTS.probs);
  const drop =
    (...slots: string[]) =>
    () =>
      slots.forEach((each) => tables.set(each, null));
  const total = annual?.columns.find(({ role }) => role === "total");
  const annualFields = (
    <>
      <TableField
        slot={slot}
        title={events ? "Attritional losses" : "Losses by year"}
        hint="A row for each year, and a column for each unit."
      />
      {total && <Hint>Here the book is the sum of the units. The column {total.name} is not used.</Hint>}
    </>
  );
  return (
    <Stack>
      <TableField
        slot={EVENT_SLOTS.events}
        title="Events"
        hint="Treaties per event need a list of events or an event loss table."
      />
      {events && <Link onClick={drop(EVENT_SLOTS.events, EVENT_SLOTS.probs)}>Leave the events out</Link>}
      {probs && <Hint>The years have the probabilities in {sourceLabel(probs)}.</Hint>}
      {probs && <RangeNotices slot={EVENT_SLOTS.probs} />}
      {events && !annual ? (
        <>
          <NumberField
            label="Years simulated"
            hint="Count every year, with or without an event."
            value={yearCount}
            onChange={setYearCount}
          />
          <Fold title="Add attritional losses">
            {shared && shared.id !== carried && (
              <Button onClick={() => tables.set(slot, twinOf(shared))}>Use {sourceLabel(shared)}</Button>
            )}
            {annualFields}
            <Hint>They must be of the same years, and must not hold the events' losses.</Hint>
          </Fold>
        </>
      ) : (
        annualFields
      )}
      {events && annual && (
        <>
          <Unmatched book={book} />
          {heldProbs && !probs && (
            <Hint>The years now take their probabilities from this table, not from {sourceLabel(heldProbs)}.</Hint>
          )}
          <Link onClick={drop(slot)}>Leave the attritional losses out</Link>
        </>
      )}
    </Stack>
  );
}
