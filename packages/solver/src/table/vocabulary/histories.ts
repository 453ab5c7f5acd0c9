// The headers and cells of sales histories.
import type { Entry } from "./entry.js";

export const HISTORY_WORDS = {
  /** The quantity in the unit that stock is kept in, beside one in the unit that was sold. */
  baseQuantity: {
    en: "~stock qty, ~base qty, ~base quantity, ~qty base, ~quantity base, ~qty in stock uom",
    de: "~basismenge",
  },
  /** Demand that is plainly counted in units. */
  unitsSold: {
    en: "quantity, ~sold, ~demand, ~usage, ~consumption, ~consumed, ~issued, ~shipped, ~dispensed, out, outward, outwards",
    de: "~absatz*, ~verkauft*, ~verbrauch, ~abgang, ~bedarf",
    fr: "~vendu*, ~consommation, ~demande, sorties",
    es: "~vendid*, ~demanda, ~consumo, salidas",
    it: "~vendut*, ~domanda",
    nl: "~verkocht, ~afzet",
  },
  /** The same, over numbers alone. */
  itemCount: {
    en: "items, total items, ~item count, ~item cnt, volume",
    de: "stuckzahl, anzahl artikel",
    fr: "articles, nb articles",
    es: "articulos",
  },
  /** Demand, or the money that it brought. */
  sales: { en: "~sales", de: "~verkaufe", fr: "~ventes", es: "~ventas", it: "~vendite", pt: "~vendas", nl: "~verkoop" },
  /** Demand only where no column counts units. */
  orders: { en: "orders, count, cnt, bookings, covers", de: "anzahl, bestellungen", fr: "nombre" },
  money: {
    en:
      "~revenue, ~turnover, ~takings, ~money, ~net sales, ~gross sales, ~product sales, ~price, ~cost, ~costs, " +
      "~cogs, ~profit, ~margin, ~tax, ~vat, ~tip, ~fee, ~fees, ~discount*, ~subtotal, ~paid, ~payment, ~dollars, line total, ~income, ~proceeds, ~gmv",
    de: "~*umsatz, ~*betrag, ~*preis, ~erlos*",
    fr: "~montant, ~chiffre, ~prix, ca, ~recette*, ca ht, ca ttc",
    es: "~importe, ~precio, ~ingresos, ~facturacion",
    it: "~importo, ~prezzo, ~fatturato",
    pt: "~preco",
    nl: "~omzet, ~bedrag, ~prijs",
  },
  /** Money or not, by its numbers. */
  figure: { en: "~amount, ~value, total", de: "~*wert", fr: "~valeur", pt: "~valor" },
  net: { en: "~net", de: "~netto*" },
  /** Numbers that are neither demand nor money. */
  otherNumber: {
    en:
      "~stock, ~inventory, ~on hand, ~balance, ~forecast, ~budget, ~plan, ~planned, ~target, ~return*, ~refund*, ~received, " +
      "~purchased, ~produced, ~baked, ~made, ~waste*, ~lost, ~cancel*, ~void*, ~left, ~unsold, ~remaining, ~per, ~average, ~avg, ~last year, ~ly, " +
      "~customers, ~transactions, ~temp*, ~weight, ~size, ~rate, ~factor, ~hour, ~time, ~table, " +
      "qty in, quantity in, units in, in, inward, inwards, ~till, ~register, ~terminal, ~cashier, ~seat*, ~id, ~no, number, ~lat, ~lon, ~zip, ~postcode, ~nr, ~nbr, ~num, ~code, index, row, rownames, row labels, unnamed 0, instant, ~flag",
    de: "~*bestand, ~retour*, ~zugang, ~*nummer",
    fr: "entrees",
    es: "entradas",
  },
  hundreds: { en: "~hundreds, ~100s", de: "~hundert" },
  dozens: { en: "~dozen, ~dozens, ~doz", de: "~dutzend", fr: "~douzaines", es: "~docenas" },
  runningTotal: {
    en: "~cum, ~cumul*, ~accumul*, ~running, ~ytd, ~mtd, ~qtd, ~wtd, ~to date",
    de: "~kum, ~kumul*",
    es: "~acumul*",
  },

  date: {
    en: "date, day, week, month, year, period, time, timestamp, datetime, date time",
    de: "datum, tag, woche, monat, periode",
    fr: "jour",
    es: "fecha",
    it: "data",
  },
  dated: {
    en: "~date, ~period, ~timestamp, ~datetime, time, ds, t",
    de: "~*datum, ~periode",
    es: "~fecha",
    it: "data",
  },
  /** Among several dates, that of the demand. */
  saleDate: {
    en: "~order date, ~ordered, ~created, ~sale* date, ~invoice date, ~transaction date, ~posting date, ~business date, ~purchase date, ~start*, ~begin*, from",
    de: "bestelldatum, belegdatum, buchungsdatum",
  },
  periodEnd: { en: "~ending, ~end, ~ended, w e, we", de: "~ende", fr: "~fin" },
  weekday: { en: "~weekday, ~week day, ~day of week, ~day of the week, ~dow", de: "~wochentag" },
  day: { en: "~day, ~days", de: "~tag", fr: "~jour", es: "~dia", it: "~giorno", nl: "~dag" },
  week: {
    en: "~week, ~weeks, ~isoweek, ~weeknum, ~weekno, ~weeknumber, ~calendarweek, ~wk, ~cw",
    de: "~kw, ~woche, ~kalenderwoche",
    fr: "~semaine",
    es: "~semana",
    it: "~settimana",
  },
  month: { en: "~month, ~months, ~mnth, ~mo", de: "~monat", fr: "~mois", es: "~mes", it: "~mese", nl: "~maand" },
  quarter: { en: "~quarter, ~quarters, ~qtr", de: "~quartal", fr: "~trimestre", nl: "~kwartaal" },
  year: {
    en: "~year, ~years, ~isoyear, ~fiscalyear, ~yr, ~fy",
    de: "~jahr, ~gjahr, ~geschaftsjahr, ~kalenderjahr",
    fr: "~annee, ~exercice",
    es: "~ano, ~ejercicio",
    it: "~anno, ~esercizio",
    nl: "~jaar",
  },
  timeOfDay: { en: "~time, ~hour, ~shift", de: "~uhrzeit, ~zeit", fr: "~heure", es: "~hora", it: "~ora", nl: "~tijd" },
  /** What may name a product, an order or a customer. */
  anyName: { en: "id, name, title, description, code, reference", de: "bezeichnung", fr: "ref", es: "referencia" },
  /** Names one sale. */
  receipt: {
    en: "~order, ~receipt, ~invoice, ~transaction, ~ticket, ~bill, ~voucher, ~customer, ~document, ~txn",
    de: "~beleg*, ~bon, ~bonnummer, ~auftrag*, ~rechnung*, ~kunde*",
    fr: "~commande, ~facture, ~client",
    es: "~pedido, ~factura, ~cliente",
    it: "~scontrino, ~ordine",
  },

  soldOut: {
    en: "censored, ~sold out, ~soldout, ~stockout*, ~stock out, ~out of stock, ~oos, ~ran out, ~lost sales, ~lost demand, ~unmet, ~turned away, ~sell out, ~sellout, ~stocked out, ~shortage, ~empty shelf, ~no stock",
    de: "~ausverkauft, ~vergriffen, ~fehlmenge",
    fr: "~rupture, ~epuise",
    es: "~agotado, ~sin stock, ~quiebre, ~rotura",
    it: "~esaurito",
    pt: "~esgotado",
    nl: "~uitverkocht",
  },
  inStock: {
    en: "~in stock, ~instock, available, availability, on shelf, avail",
    de: "verfugbar, vorratig, auf lager, lieferbar",
    fr: "~en stock",
    es: "disponible",
  },
  closingStock: {
    en:
      "stock, inventory, balance, remaining, unsold, left, left over, leftover, leftovers, soh, ~on hand, ~closing, ~ending stock, " +
      "~ending inventory, ~end stock, ~end inventory, ~stock left, ~stock level, ~inventory level, ~stock remaining, ~remaining stock, " +
      "~stock balance, ~stock at close, ~stock end, ~stock after, ~eod",
    de: "bestand, lagerbestand, endbestand, restbestand, rest, ubrig",
    fr: "stock final, reste, invendus, stock restant, restant",
    es: "existencias, saldo, existencias finales, inventario final, inventario, sobrante, sobrantes",
    it: "giacenza",
    pt: "estoque",
    nl: "voorraad",
  },
  anyStock: { en: "~stock, ~inventory, ~remaining, ~left, ~unsold", de: "~*bestand, ~ubrig", es: "~inventario" },
  /** What there was to sell. */
  openingStock: {
    en: "~opening, ~beginning, ~starting stock, ~start inventory, ~starting inventory, baked, made, prepared, produced, stocked",
    de: "anfangsbestand, gebacken, produziert",
    fr: "stock initial",
    es: "stock inicial, inventario inicial",
  },
  unitOfSale: {
    en: "~uom, unit, bun, eun, measure, ~base unit, ~sales unit, ~unit of entry",
    de: "einheit, mengeneinheit, me",
    fr: "unite",
    es: "unidad",
  },

  /** A column that says what kind of row each is. */
  rowKind: {
    en: "~type, ~kind, ~event, ~version, ~scenario, ~movement, ~direction, ~mvt, ~mv t, ~reason",
    de: "~bwa, ~bw a, ~bewegungsart, ~vorgang, ~art, ~belegart, ~datenart, ~buchungsart",
    fr: "~mouvement",
    es: "~tipo, ~movimiento, ~escenario",
  },
  status: { en: "~status, ~state", fr: "~statut, ~etat", es: "~estado", it: "~stato" },
  /** What a "type" or a "status" may be of, other than the row. */
  otherKind: {
    en: "~product, ~item type, ~customer, ~cash, ~card, ~tender, ~day, ~weather, ~stock status",
    de: "~artikel, ~zahl*",
  },
  promotion: { en: "~promo*, ~offer, ~campaign, open, closed", de: "~aktion" },
  sale: {
    en: "~sale, ~sales, ~sold, ~issue, ~consumption, ~usage, ~shipment, ~dispatch, ~actual, ~actuals, out, outbound, order, invoice, act",
    de: "~verkauf, ~warenausgang, ~abgang, ist",
    fr: "~vente, sortie, reel",
    es: "~venta, salida, real",
    any: "201, 261, 601",
  },
  /** A sale that was taken back before it counted. As a header, a flag or a date that says so. */
  undone: {
    en: "~cancel*, ~void*, ~deleted, ~declined, ~rejected, ~failed, ~abandoned, ~draft, ~quote, ~quotation, ~test, cxl",
    de: "~storn*, ~geloscht",
    fr: "~annul*",
    es: "~anulad*",
    nl: "~geannuleerd",
  },
  returned: {
    en: "~return*, ~refund*, ~credit note",
    de: "~retour*, ~gutschrift",
    fr: "~rembours*, avoir",
    es: "~devol*",
    it: "reso",
  },
  planned: {
    en: "~forecast*, ~budget*, ~plan, ~planned, ~target, ~projected, ~estimate, fcst, outlook",
    de: "~prognose",
    fr: "~prevision",
    es: "~presupuesto",
  },
  /** A movement of stock that is not a sale. SAP books a receipt as 101. */
  movement: {
    en: "~purchase, ~goods receipt, ~goods in, grn, receipt, received, ~restock*, ~replenish*, ~transfer*, ~adj*, ~stocktake, ~write off, ~waste, ~scrap*, ~damage*, ~opening, ~stock in, in, inbound, ~stock count, po",
    de: "~wareneingang, ~zugang, ~einkauf, ~umlagerung, ~inventur",
    fr: "~achat, ~reception, entree",
    es: "~compra, entrada",
    any: "101",
  },
  /** A stock account is debited (Soll) with a receipt, and credited (Haben) with an issue. */
  accountSide: { en: "~debit, ~credit, d c, dc, dr cr", de: "s h, sh, shkzg, ~soll, ~haben" },
  debit: { en: "d, dr, debit", de: "s, soll" },
  /** A pivot table's word for no product. */
  blank: { en: "blank", de: "leer", fr: "vide", es: "en blanco", it: "vuoto", pt: "vazio", nl: "leeg" },
  holiday: { en: "~holiday, ~holidays", de: "~feiertag*", fr: "~ferie*", es: "~festivo*" },
} as const satisfies Record<string, Entry>;
