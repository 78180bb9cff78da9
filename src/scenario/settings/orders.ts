import * as z from "zod";
import { DATE_ORDERS } from "../../formats/orders/dates.js";
import { DISPATCH_POLICIES } from "../../work/dispatch/policy.js";
import { expecting, field, fileOr, isUnlimited, oneOf, onOrOff, rate, seconds, setting, share } from "../fields.js";
import { keyed } from "../keys.js";
import { readNumber } from "../numbers.js";
import { structured } from "../structured.js";

const textOf = (given: unknown): string | undefined =>
  typeof given === "number" || (typeof given === "string" && given.trim() !== "") ? `${given}`.trim() : undefined;

const endName = field<string>("a place, or a cell such as (3,4)", textOf);
const flow = keyed({ from: endName, to: endName, rate: rate() });
const flowList = z.preprocess((given) => [given].flat(), z.array(flow).min(1, "there is no flow. List at least one"));

type GivenFlow = z.input<typeof flow>;

const flows = expecting<GivenFlow[] | GivenFlow | string>([z.array(flow), flow, z.string()]).transform(
  async (given, context) => {
    const { data, error } = await flowList.safeParseAsync(structured(given));
    for (const { message, path } of error?.issues ?? []) context.addIssue({ code: "custom", message, path });
    return data ?? z.NEVER;
  },
);

const heading = field<string>("the heading of a column", textOf).optional();
const headings = keyed({ time: heading, from: heading, to: heading, id: heading, due: heading, date: heading });
const orderColumns = expecting<z.input<typeof headings> | string>([headings, z.string()])
  .transform(structured)
  .pipe(headings as z.ZodType<z.output<typeof headings>>);

const demand = field<number | "inf">("a factor from 0.001 to 1000, such as 1.2 or 120%, or inf", (given) => {
  const text = String(given).trim();
  if (isUnlimited(text)) return "inf";
  const factor = readNumber(text.replace(/\s*[%x×]$/, "")) / (text.endsWith("%") ? 100 : 1);
  return factor >= 0.001 && factor <= 1000 ? factor : undefined;
});

export const orderSettings = {
  orders: setting(fileOr().optional(), {
    value: "FILE",
    help: "a table of orders with the columns time, from and to, or an MAPD .task file",
    fileUnless: [],
    holds: "table",
  }),
  orderColumns: setting(orderColumns.optional(), {
    value: "JSON",
    help: "the table's own headings for time, from, to, id, due or date, such as {from: Bin}",
  }),
  dateOrder: setting(oneOf(DATE_ORDERS).optional(), {
    value: DATE_ORDERS.join("|"),
    help: "whether the table's 09/03/2026 is 9 March or September 3",
    shown: "as its dates show",
  }),
  flows: setting(flows.optional(), { value: "JSON", help: "random orders, as a list of {from, to, rate}" }),
  demand: setting(demand.optional(), {
    value: "FACTOR|inf",
    help: "multiplies the rate of orders; with inf, orders of the same mix are always waiting",
    shown: "1",
  }),
  dispatch: setting(oneOf(DISPATCH_POLICIES).optional(), {
    value: DISPATCH_POLICIES.join("|"),
    help: "how orders are given to robots",
    shown: "matching",
  }),
  untilDelivered: setting(onOrOff().optional(), {
    help: "go on after the last order's release until all are delivered",
    shown: "on with an orders file and no duration or steps",
  }),
};

export function hasOrders({ orders, flows }: { orders?: unknown; flows?: unknown }): boolean {
  return (orders ?? flows) !== undefined;
}

export const BATTERY_DEFAULTS = { chargeTime: 3600, idleDrain: 0.2, chargeBelow: 0.2, chargeTo: 0.9, startCharge: 1 };

export const batterySettings = {
  batteryRuntime: setting(seconds(1).optional(), {
    value: "TIME",
    help: "from full to empty while moving",
    shown: "no battery",
  }),
  chargeTime: setting(seconds(1).optional(), { value: "TIME", help: "from empty to full", shown: "1 h" }),
  idleDrain: setting(share().optional(), {
    value: "SHARE",
    help: "the drain while standing, as a share of that while moving",
    shown: "20%",
  }),
  chargeBelow: setting(share().optional(), {
    value: "SHARE",
    help: "below this level a robot delivers its load and goes to charge",
    shown: "20%",
  }),
  chargeTo: setting(share().optional(), { value: "SHARE", help: "the level at which it stops charging", shown: "90%" }),
  startCharge: setting(share().optional(), {
    value: "SHARE",
    help: "the level at the start",
    shown: "100%; with demand inf, spread between those two",
  }),
};
