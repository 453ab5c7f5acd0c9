// The orders of many products, by supplier.
import { counted, formatAmount, formatMoney, formatPrice } from "@skpmc/solver/report";
import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { unambiguous } from "../fields.js";
import type { OrderBook, OrderRow, ProductReport, SupplierOrder } from "../results.js";
import { send, state } from "../store.js";
import { Button, HeaderRow, Notes, Row } from "./controls.js";
import { Forecast, StockAhead } from "./forecast.js";
import { RiskCharts, WhyCharts } from "./plan-charts.js";

/** How many rows of a list are drawn at first, and how many more at each request. */
const [AT_FIRST, MORE] = [15, 100];

const FORMS = { Excel: "xlsx", CSV: "csv", Print: "print" } as const;

function useShown<T>(all: readonly T[], noun: string, atFirst = AT_FIRST): [shown: T[], more: VNode | false] {
  const [most, setMost] = useState(atFirst);
  const more = all.length > most && (
    <Button class="link more" act={() => setMost(most + (atFirst * MORE) / AT_FIRST)}>
      Show more: {counted(all.length - most, `other ${noun}`)}
    </Button>
  );
  return [all.slice(0, Math.floor(most)), more];
}

function OpenProduct({ sentences, forecast, stock, report }: ProductReport): VNode {
  return (
    <div id="product">
      <Notes notes={sentences} />
      {forecast && <Forecast report={forecast} />}
      {stock && <StockAhead report={stock} />}
      {report && <WhyCharts report={report} />}
      {report && <RiskCharts report={report} />}
    </div>
  );
}

/** It is sent when the typing is done, because each change is priced. */
function Quantity({ product, item, name, quantity, planned, supplier }: OrderRow & { supplier: string }): VNode {
  const [typed, setTyped] = useState<string | undefined>(undefined);
  return (
    <input
      class={quantity === planned ? undefined : "changed"}
      inputMode="decimal"
      aria-label={`Packs of ${name} from ${supplier}`}
      disabled={state.trouble !== undefined}
      value={typed ?? unambiguous(Number(quantity.toFixed(2)))}
      onInput={({ currentTarget }) => setTyped(currentTarget.value)}
      onChange={({ currentTarget }) => {
        send({ type: "quantity", product, item, text: currentTarget.value });
        setTyped(undefined);
      }}
    />
  );
}

interface LineProps {
  readonly row: OrderRow;
  readonly supplier: string;
  readonly isOpen: boolean;
  readonly toggle: (row: OrderRow) => void;
}

function Line({ row, supplier, isOpen, toggle }: LineProps): VNode {
  const { code, name, offer, stock, onOrder, pack, planned, quantity, value, caution } = row;
  return (
    <>
      <tr>
        <th scope="row">
          <Button class="link" aria-expanded={isOpen} act={() => toggle(row)}>
            {name}
          </Button>{" "}
          <span class="hint">{[code !== name && code, offer].filter(Boolean).join(" · ")}</span>
          {caution && <p class="caution">{caution}</p>}
        </th>
        <td>{stock !== undefined && formatAmount(stock)}</td>
        <td>{onOrder ? formatAmount(onOrder) : ""}</td>
        <td>
          <Quantity {...row} supplier={supplier} />
          {quantity !== planned && <p class="hint">was {formatAmount(planned)}</p>}
        </td>
        <td>× {formatAmount(pack)}</td>
        <td>{formatMoney(value)}</td>
      </tr>
      {isOpen && state.product?.product === row.product && (
        <tr class="opened">
          <td colSpan={6}>
            <OpenProduct {...state.product} />
          </td>
        </tr>
      )}
    </>
  );
}

function Supplier({
  order,
  rows,
  opened,
  toggle,
}: {
  order: SupplierOrder;
  rows: OrderRow[];
  opened?: OrderRow;
  toggle: LineProps["toggle"];
}): VNode {
  const { name, sentences, goods, fee, due } = order;
  const [shown, more] = useShown(rows, "product");
  return (
    <div class="supplier">
      <div class="title">
        <h3>
          {name} <span class="total">{goods > 0 ? formatMoney(goods + fee) : "no order"}</span>
        </h3>
        <div class="actions">
          {goods > 0 &&
            Object.entries(FORMS).map(([label, what]) => (
              <Button
                key={label}
                aria-label={`${label} order for ${name}`}
                disabled={state.trouble !== undefined}
                act={{ type: "export", what, supplier: name }}
              >
                {label}
              </Button>
            ))}
        </div>
      </div>
      <p class="hint">
        {[
          fee > 0 && `Goods ${formatMoney(goods)}, and a fee of ${formatMoney(fee)}.`,
          goods > 0 && due && `Due ${due}.`,
          ...sentences,
        ]
          .filter(Boolean)
          .join(" ")}
      </p>
      {shown.length > 0 && (
        <table class="listing order-lines" aria-label={name}>
          <HeaderRow labels={["Product", "In stock", "On order", "Packs", "Pack of", "Value"]} />
          <tbody>
            {shown.map((row) => {
              const isOpen = row.product === opened?.product && row.item === opened.item;
              return (
                <Line key={`${row.product}/${row.item}`} row={row} supplier={name} isOpen={isOpen} toggle={toggle} />
              );
            })}
          </tbody>
        </table>
      )}
      {more}
    </div>
  );
}

export function Orders({ book }: { book: OrderBook }): VNode {
  const [search, setSearch] = useState("");
  const [showsAll, setShowsAll] = useState(false);
  const [opened, setOpened] = useState<OrderRow | undefined>(undefined);
  const found = useMemo(() => {
    const words = search.toLowerCase().split(/\s+/).filter(Boolean);
    const matches = (text: string): boolean => words.every((word) => text.toLowerCase().includes(word));
    const isListed = ({ quantity, planned, caution }: OrderRow): boolean =>
      showsAll || words.length > 0 || quantity > 0 || planned > 0 || caution !== undefined;
    const suppliers = book.suppliers.map((order) => ({
      order,
      rows: order.rows.filter((row) => isListed(row) && matches(`${order.name} ${row.code} ${row.name}`)),
    }));
    return {
      suppliers: suppliers.filter(({ rows }) => words.length === 0 || rows.length > 0),
      unplanned: book.unplanned.filter(({ code, name }) => matches(`${code} ${name}`)),
    };
  }, [book, search, showsAll]);
  const [suppliers, moreSuppliers] = useShown(found.suppliers, "supplier", 12);
  const [unplanned, moreUnplanned] = useShown(found.unplanned, "product", 5);
  const toggle = (row: OrderRow): void => {
    const isOpen = row.product === opened?.product && row.item === opened.item;
    setOpened(isOpen ? undefined : row);
    send({ type: "product", product: isOpen ? undefined : row.product });
  };
  return (
    <section class="card result" id="orders" aria-labelledby="orders-heading">
      <div class="title">
        <h2 id="orders-heading">Orders</h2>
        <div class="actions">
          <input
            type="search"
            aria-label="Find a product or supplier"
            placeholder="Find a product or supplier"
            value={search}
            onInput={({ currentTarget }) => setSearch(currentTarget.value)}
          />
          <Button aria-pressed={showsAll} act={() => setShowsAll(!showsAll)}>
            All products
          </Button>
        </div>
      </div>
      <div id="changes" role="status">
        {book.changes.length > 0 && (
          <div class="banner title">
            <p>{book.changes.join(" ")}</p>
            <Button act={{ type: "planned quantities" }}>Back to the plan</Button>
          </div>
        )}
      </div>
      {unplanned.length > 0 && (
        <div class="banner warning" id="unplanned">
          <strong>Not planned</strong>
          <Notes notes={unplanned.map(({ name, reason }) => `${name}: ${reason}`)} />
          {moreUnplanned}
        </div>
      )}
      {suppliers.map((each) => (
        <Supplier key={each.order.name} {...each} opened={opened} toggle={toggle} />
      ))}
      {suppliers.length === 0 && <p class="hint">Nothing has that name.</p>}
      {moreSuppliers}
    </section>
  );
}

/** One supplier's whole order, which is all that is printed while it is there. */
export function PrintedOrder({ name, goods, fee, due, rows }: SupplierOrder): VNode {
  const total = (label: string, value: number): VNode => (
    <Row cells={[label, "", "", "", "", "", formatMoney(value)]} />
  );
  return (
    <article id="printed">
      <h2>Order for {name}</h2>
      {due && <p>Due {due}</p>}
      <table class="listing">
        <HeaderRow labels={["Product", "Code", "Packs", "Pack of", "Units", "Price", "Value"]} />
        <tbody>
          {rows
            .filter(({ quantity }) => quantity > 0)
            .map(({ product, item, code, name: label, quantity, pack, value }) => (
              <Row
                key={`${product}/${item}`}
                cells={[
                  label,
                  code,
                  ...[quantity, pack, quantity * pack].map(formatAmount),
                  formatPrice(value / quantity),
                  formatMoney(value),
                ]}
              />
            ))}
          {fee > 0 && total("Fee", fee)}
          {total("Total", goods + fee)}
        </tbody>
      </table>
    </article>
  );
}
