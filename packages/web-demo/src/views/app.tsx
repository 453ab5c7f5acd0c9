import type { VNode } from "preact";
import type { SavingState } from "../messages.js";
import type { State } from "../store.js";
import { Answer } from "./answer.js";
import { Files } from "./files.js";
import { Backtest, Forecast } from "./forecast.js";
import { Header } from "./header.js";
import { Inputs } from "./inputs.js";
import { Items } from "./item-table.js";
import { NoticeBox } from "./notice.js";
import { Orders, PrintedOrder } from "./orders.js";
import { RiskCharts, WhyCharts } from "./plan-charts.js";
import { WHERE_SAVED } from "./plans.js";

const SAVING: Readonly<Record<SavingState, string>> = {
  example: `Change the example, and it is saved as your plan ${WHERE_SAVED}.`,
  pending: "Saving…",
  saved: `Your plan is saved ${WHERE_SAVED}.`,
  blocked: "Your work is not saved.",
  full: "Your work is not saved.",
};

export function App(state: State): VNode {
  const { work, files, result, demand, backtest, saving, notice, printing } = state;
  const { report, book } = result ?? {};
  return (
    <>
      {printing && <PrintedOrder {...printing} />}
      <Header {...state} />
      <main>
        <div id="summary">
          <Answer {...state} />
          {files && <Files {...files} />}
          {book && <Orders book={book} />}
        </div>
        <Inputs {...state} />
        <div id="details">
          {demand.forecast && <Forecast report={demand.forecast} />}
          {(backtest || (book && !state.isStale)) && <Backtest report={backtest} />}
          {report && <WhyCharts report={report} />}
          {work.mode === "one" && <Items {...state} />}
          {report && <RiskCharts report={report} />}
        </div>
      </main>
      <footer>
        <p>
          Solved in this browser: no data leaves your machine.{" "}
          <span id="saving" data-state={saving.state}>
            {SAVING[saving.state]}
          </span>{" "}
          <a href="./THIRD-PARTY-NOTICES.txt">Third-party notices</a>
        </p>
      </footer>
      <section id="notices" aria-label="Messages" aria-live="polite">
        {notice && <NoticeBox {...notice} />}
      </section>
    </>
  );
}
