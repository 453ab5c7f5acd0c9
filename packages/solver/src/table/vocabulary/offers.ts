// The headers and cells of price lists, stock counts, open orders and suppliers' terms. A meaning that is named like
// a column's role holds that role's headers.
import type { Entry } from "./entry.js";

export const OFFER_WORDS = {
  /** Where several columns may name the items, the earlier phrase wins. */
  name: {
    en: "name, item name, item, supplier name, supplier, vendor name, vendor, source, option, product name, product, article, description, label, sku, part, code, id",
    de: "lieferant, artikel, bezeichnung",
    fr: "fournisseur, nom",
    es: "proveedor, nombre",
  },
  /** Beside "supplier", these name something other than the supplier itself. */
  ofSupplier: {
    en: "~sku, ~item, ~part, ~product, ~article, ~ref*, ~price, ~cost, ~stock, ~lead, ~email, ~phone, ~contact, ~address, ~country, ~notes, ~status",
    de: "~*artikel*",
  },
  article: {
    en: "~supplier sku, ~vendor sku, ~supplier item, ~vendor item, ~supplier part, ~vendor part, ~supplier product code, ~vendor product code, ~supplier article, ~supplier ref*",
    de: "~lieferantenartikel*",
    fr: "~ref* fournisseur",
  },

  cost: {
    en: "cost, costs, price, prices, unitcost, unitprice, netprice, price list rate",
    de: "preis, einzelpreis, stuckpreis, nettopreis, kilopreis, literpreis, kosten",
    fr: "prix, pu, cout",
    es: "precio, costo, coste",
    it: "prezzo",
    pt: "preco, custo",
    nl: "prijs, stukprijs, eenheidsprijs, nettoprijs",
  },
  /** What buying costs, in so many words. It beats a plain price. */
  purchaseCost: {
    en:
      "cost, costs, unitcost, cost price, cost item, cost goods, cost goods sold, cogs, standard price, purchase price, purchasing price, " +
      "buy price, buying price, wholesale price, trade price, supply price, supplier price, vendor price, dealer price, your price, purchase cost, " +
      "buy cost, buying cost, wholesale cost, supply cost, supplier cost, vendor cost, your cost, standard cost, std cost, landed cost",
    de: "kosten, ek, ek preis, einkaufspreis, einstandspreis, bezugspreis",
    fr: "cout, prix achat, prix revient, cout achat, cout revient",
    es: "costo, coste, precio costo, precio coste, precio compra, costo compra, coste compra",
    it: "prezzo acquisto, costo acquisto, prezzo costo",
    pt: "custo, preco custo, preco compra",
    nl: "inkoopprijs, kostprijs",
  },
  /** The same, but only over numbers. */
  purchase: { en: "wholesale, trade", de: "einkauf", fr: "achat", es: "compra", it: "acquisto", nl: "inkoop" },
  /** Before a cost, these leave it a cost. */
  whichCost: { en: "our, my, default, average, avg, last, current, item, variant, product" },
  priceWord: {
    en: "~cost, ~price",
    de: "~preis, ~stuckpreis, ~staffelpreis, ~kartonpreis, ~gebindepreis, ~listenpreis",
    fr: "~prix, ~cout",
    es: "~precio, ~costo, ~coste",
    it: "~prezzo",
    pt: "~preco, ~custo",
    nl: "~prijs",
  },
  /** With these, a price is not what one unit costs to buy. */
  otherPrice: {
    en:
      "~total, ~sum, ~line, ~sell*, ~sale, ~sales, ~retail, ~shipping, ~delivery, ~freight, ~holding, ~storage, ~fixed, ~setup, ~compare, " +
      "~center, ~centre, ~code, ~date, ~break*, ~bulk, ~no load, ~variance, price list",
    de: "~vk",
    fr: "~vente",
    es: "~venta",
    it: "~vend*",
  },
  /** A price with its discount taken off. */
  netPrice: {
    en: "~net, ~discounted, ~after discount, ~final, ~your, ~landed",
    de: "~netto*, ~einstandspreis",
    fr: "~remise*",
    es: "~neto",
  },
  /** What a shop's own export calls the price on its shelf. */
  shelfPrice: {
    en: "variant price, regular price, sale price, msrp, rrp, srp, retail, menu price, store price, consumer price",
    de: "uvp, ladenpreis",
    es: "pvp",
    fr: "prix public",
  },
  profit: {
    en: "profit, profits, revenue, revenues, value, values, expected profit, expected revenue, expected value",
    de: "gewinn, erlos, deckungsbeitrag",
    fr: "benefice",
    es: "beneficio",
    nl: "winst",
  },
  pricePer: {
    en: "per, price per, price unit, price qty, price quantity, price basis, price base, price for, pricing, pricing unit, priced, priced per",
    de: "pe, pro, je, preiseinheit, preismenge, peinh",
    fr: "unite de prix",
    es: "unidad de precio",
    it: "unita di prezzo",
    nl: "prijseenheid",
  },
  unit: {
    en: "uom, um, measure, sold by, purchase uom, purchasing uom, order uom, price uom, buying uom, purchase measure, order measure",
    de: "einheit, bestelleinheit, mengeneinheit, me, bme, oun",
    fr: "mesure",
    es: "medida",
    it: "unita misura",
    nl: "eenheid",
  },
  /** These are the unit if their cells are units. */
  mayBeUnit: {
    en: "unit, units, order unit, purchase unit, pack unit, ~sold as, ~packag*, ~packing, ~format, ~basis",
    de: "~verpack*",
    fr: "unite",
    es: "unidad",
    pt: "unidade",
  },
  buying: { en: "~purchas*, ~order*, ~buy*", de: "~bestell*, bme" },
  currency: {
    en: "currency, currency code, price currency, cur, curr, ccy, crcy",
    de: "wahrung, waehrung",
    fr: "devise",
    es: "moneda, divisa",
    it: "valuta",
    pt: "moeda",
  },
  currencyName: {
    en: "dollar, dollars, us dollar, us dollars, euro, euros, yen, yuan, sterling, franc, francs, rupee, rupees",
  },
  discount: {
    en: "discount, disc, off, discount rate, discount percent, discount percentage, discount pct, discount amount, trade discount, supplier discount, vendor discount, line discount, rebate, reduction",
    de: "rabatt, rabattsatz, nachlass",
    fr: "remise, taux remise",
    es: "descuento, dto",
    it: "sconto",
    pt: "desconto",
    nl: "korting",
  },
  yield: {
    en: "yield, yield rate, usable, usable share",
    de: "ausbeute",
    fr: "rendement",
    es: "rendimiento",
    it: "resa",
  },

  weight: {
    en:
      "pack, pack size, package size, case, case size, case pack, box, box size, carton, carton size, crate, bag, bag size, pack count, " +
      "case count, outer, outer size, outer pack, packaging, packing, conversion factor, conversion, uom conversion, uom factor, " +
      "quantity per unit, qty per unit, tray, tray size, ctn, pk",
    de:
      "vpe, ve, verpackungseinheit, verpackungsmenge, packung, packungsgrosse, gebinde, gebindegrosse, inhalt, karton, packungsinhalt, " +
      "kartoninhalt, packgrosse, kartongrosse, verp einheit, kiste, umrechnungsfaktor",
    fr: "colisage, colis, conditionnement, pcb",
    es: "caja, paquete, embalaje, tamano paquete, bulto, tamano pack, tamano caja",
    it: "confezione, cartone, imballo, confezionamento, imballaggio",
    pt: "caixa, pacote, embalagem",
    nl: "doos, verpakking, verpakkingseenheid, colli, verpakkingsgrootte",
  },
  /** A pack's size, beside a column of units. */
  conversion: {
    en: "~factor, ~conversion, conv, ratio, multiplier, base, uom, measure",
    de: "~*faktor",
    fr: "coefficient",
  },
  /** A pack only if there is no smaller one, and the price is for a pack. */
  largePack: { en: "pallet" },
  /** A weight that is no pack's contents. */
  load: { en: "weight, weights, unitweight, load", de: "gewicht", fr: "poids", es: "peso" },
  weightUnit: { en: "~weight unit, ~weight uom", de: "gewichtseinheit" },
  multiple: {
    en: "~multiple, ~multiples, increment, increments, order increment, step, order step, spq, rounding value, mult, order mult, rounding quantity",
    de: "rundungswert, bestellvielfaches, vielfaches, bestellschritt, abnahmeintervall",
    es: "~multiplo",
    nl: "veelvoud",
  },
  integer: {
    en: "integer, int, is integer, whole, whole only, whole number, whole numbers, whole packs, whole cases, indivisible, discrete",
    de: "ganzzahlig",
    fr: "entier",
  },
  divisible: { en: "divisible, continuous" },
  min: { en: "must take, must buy, committed, commitment, lower bound" },
  /** A quantity that must be taken, a minimum order, or where a tier starts. */
  bareMinimum: { en: "min, minimum" },
  max: {
    en:
      "max, maximum, available, availability, max available, stock available, available stock, supplier stock, vendor stock, capacity, supply, " +
      "limit, upper bound, max order, maximum order, pmax, max output, maximum output, max generation, max power, rated power, pnom, avail",
    de: "verfugbar, verfugbare, lieferbar, hochstmenge, kapazitat, maximale, max liefermenge, nennleistung",
    fr: "disponible, disponibles, stock disponible, dispo, stock dispo, disponibilite",
    es: "maximo, maxima, disponibilidad",
    it: "disponibile, disponibilita, massimo, massima",
    pt: "disponivel",
    nl: "beschikbaar",
  },
  /** The max, over numbers, if no column is so in plainer words. */
  mayBeMax: {
    en: "~max per, ~maximum per, ~max qty per, ~max units per, ~available per, ~capacity",
    fr: "~capacite",
    es: "~capacidad",
    it: "~capacita",
    pt: "~capacidade",
    nl: "~capaciteit",
  },
  /** A max that is what the supplier has, and so is not where a tier ends. */
  supply: {
    en: "~avail*, ~capacity, ~supply, ~stock",
    de: "~verfugbar*, ~lieferbar",
    fr: "~dispo*",
    nl: "~beschikbaar",
  },
  minOrder: {
    en:
      "~moq, ~min* order, ~min* ord, ~min* purchase, ~min* lot, ~min* batch, ~min* buy, ~min* qty, ~min* quantity, ~min* cases, ~min* packs, " +
      "~minorder*, ~minqty, ~order min*, pmin, min output, minimum output, min stable level, minimum stable generation, min stable load, " +
      "min stable generation, min gen, min generation, min power",
    de: "~mindestbestell*, ~mindestabnahme*, ~mindestmenge, ~mindestauftrag*, ~min bestell*, mbm, mindestlast, mindestleistung",
    fr: "~min* commande, ~min* de commande, ~commande min*, ~quantite min*, ~qte min*",
    es: "~min* pedido, ~min* de pedido, ~min* de compra, ~pedido min*, ~cantidad min*, ~lote min*, ~compra min*",
    it: "~min* ordine, ~min* d ordine, ~min* di ordine, ~ordine min*, ~lotto min*, ~quantita min*",
    pt: "~quantidade min*",
    nl: "~min* afname, ~min* bestel*",
  },
  from: {
    en: "from, order from, break, breaks, price break, price breaks, tier from, tier start, break from, scale from, scale",
    de: "ab, abmenge, von, staffel, staffelmenge, staffel ab",
    fr: "a partir, des",
    es: "desde",
    nl: "vanaf",
  },
  to: {
    en: "to, up to, tier to, tier end, break to, break end",
    de: "bis, bismenge, staffel bis",
    fr: "jusqu a",
    es: "hasta",
    nl: "tot",
  },
  /** Where a tier starts, if prices fall with it. */
  mayBeFrom: {
    en: "quantity, volume, order size, threshold, start, starting, low, lower, tier qty, tier quantity, tier, range",
    fr: "palier, tranche, de",
    es: "tramo",
    it: "da, scaglione",
  },
  /** Where a tier ends, if it stands next to where one starts. */
  mayBeTo: { en: "high, upper, end, ending", fr: "a", pt: "ate" },
  tierWord: {
    en: "qty, quantity, break, tier, net, per, for, min, discounted, bulk, volume",
    de: "menge, staffel, staffelmenge",
    fr: "unitaire, ht",
  },
  breakCost: {
    en: "bulk price, bulk cost, break price, volume price, quantity price, tier price",
    de: "staffelpreis, mengenpreis",
    fr: "prix degressif",
    es: "precio volumen",
  },
  breakFrom: { en: "bulk, bulk from, bulk min, bulk minimum, bulk threshold" },
  incremental: { en: "incremental, graduated" },

  fixedCost: {
    en:
      "fee, fixed fee, fixed charge, flat fee, delivery fee, delivery cost, delivery charge, shipping cost, shipping fee, shipping charge, " +
      "freight cost, freight charge, order cost, order fee, order charge, ordering cost, cost order, cost delivery, transport cost, carriage charge, carriage",
    de: "versandkosten, lieferkosten, frachtkosten, bestellkosten, transportkosten, liefergebuhr",
    fr: "frais port, frais livraison",
    es: "gastos envio, coste envio",
    it: "spese spedizione, spese trasporto",
    pt: "frete",
    nl: "verzendkosten",
  },
  /** A fee that each item has to itself. */
  setUpCost: {
    en: "fixed cost, setup cost, setup fee, setup charge, startup cost, start cost, cost start",
    de: "fixkosten, rustkosten, anfahrkosten",
  },
  freeOver: {
    en: "~free delivery, ~free shipping, ~free freight, ~free postage, ~free carriage, ~delivery free, ~shipping free, ~free over, ~free above, ~free from, ~carriage paid",
    de: "~frei ab, ~versandkostenfrei, ~frachtfrei, ~portofrei, ~frei haus",
    fr: "~franco",
    es: "~envio gratis",
    nl: "~gratis verzending",
  },
  minOrderValue: {
    en:
      "~mov, ~min* order value, ~min* order val, ~min* order amount, ~min* order total, ~min* purchase value, ~min* purchase amount, " +
      "~min* invoice value, ~min* spend, ~min* order spend, min value, minimum value, min total, minimum total, minordervalue",
    de: "mindestbestellwert, mindestauftragswert",
    fr: "~montant minimum",
    es: "~importe minimo",
  },
  leadTime: {
    en: "~lead time, ~leadtime, lead, lead days, lead weeks, ~delivery time, delivery days, delivery weeks, delivery hours, ships, ships within, lt days, lt weeks, days to deliver, days to ship, ~transit days, ~transit time, ~shipping days, ~shipping time, lt, ~turnaround, wait",
    de: "~*lieferzeit, wbz, ~lieferfrist, ~wiederbeschaffungszeit",
    fr: "~delai",
    es: "~plazo entrega, ~plazo de entrega, tiempo entrega",
    it: "tempi consegna",
    pt: "prazo entrega",
    nl: "~levertijd",
  },
  review: {
    en: "~review period, review, review days, review weeks, ~order cycle, ~order interval, ~order every, ~order frequency",
    de: "~bestellrhythmus",
  },
  none: { en: "none, no, n a, never", de: "kein, keine, keiner" },
  onRequest: {
    en: "poa, por, call, ask, quote, on request, tba, tbc, tbd, varies, unknown",
    de: "auf anfrage",
    fr: "sur demande",
  },
  free: { en: "free, included, incl", de: "frei, frei haus, kostenlos", fr: "gratuit, franco", es: "gratis" },
  sameDay: { en: "same day, in stock, immediate, immediately, today", de: "sofort" },
  nextDay: { en: "next day, overnight, tomorrow, daily" },
  inDays: {
    en: "~d, ~bd, ~wd, ~*day, ~*days",
    de: "~*tag, ~*tage, ~*tagen",
    fr: "~jour, ~jours",
    es: "~dia, ~dias",
    it: "~giorni",
    nl: "~*dagen",
  },
  inHours: { en: "~h, ~hr, ~hrs, ~hour, ~hours", de: "~stunde, ~stunden", fr: "~heure, ~heures", es: "~hora, ~horas" },
  inMinutes: { en: "~min, ~mins, ~minutes" },
  inWeeks: {
    en: "~w, ~wk, ~wks, ~week, ~weeks, weekly",
    de: "~woche, ~wochen",
    fr: "~semaine*",
    es: "~semana*",
    it: "~settiman*",
    nl: "~weken",
  },
  inMonths: {
    en: "~month, ~months, monthly",
    de: "~monat*",
    fr: "~mois",
    es: "~mes, ~meses",
    it: "~mese, ~mesi",
    nl: "~maand*",
  },
  inYears: {
    en: "~year, ~years, ~yr, ~yrs, ~yearly, ~annual*, ~annum, ~p a",
    de: "~jahr*",
    fr: "~an, ~ans",
    es: "~ano, ~anos",
  },
  workingDays: {
    en: "~business, ~working, ~work day*, ~workday*, ~week day*, ~weekday*, ~bd, ~wd",
    de: "~werktag*, ~arbeitstag*",
    fr: "~ouvr*",
    es: "~habiles, ~laborables",
    it: "~lavorativi",
    pt: "~uteis",
    nl: "~werkdagen",
  },

  validFrom: {
    en: "~valid from, ~available from, ~back in stock, ~effective from, effective, effective date, start date, from date, date from, price start, starts, starting date",
    de: "~gultig ab, ~gultig von",
    fr: "date debut",
    es: "~valido desde, fecha inicio",
    nl: "~geldig vanaf",
  },
  validTo: {
    en: "~valid to, ~valid, ~validity, ~ends, ~valid until, ~valid till, ~valid thru, ~valid through, ~valid upto, ~valid up to, ~effective to, ~effective until, end date, to date, date to, ~price expir*, ~quote expir*, ~offer expir*, ~contract end*, expires, expiry, expiry date, expiration, expiration date, until, good until, ending date",
    de: "~gultig bis",
    fr: "date fin, ~valable jusqu*, ~validite",
    es: "~valido hasta, fecha fin, ~vigencia, ~vencimiento",
    nl: "~geldig tot",
  },
  priceDate: { en: "date, price date, quote date, quoted, as of", de: "datum, stand" },
  /** The header of a yes-or-no column whose no cannot be bought. */
  active: {
    en: "active, is active, enabled, orderable, purchasable, can be purchased, approved, listed, can order, valid, stocked, sellable",
    de: "aktiv, bestellbar",
    fr: "actif",
    es: "activo",
    it: "attivo",
  },
  /** The same for yes; and a cell that says so in words. */
  inactive: {
    en: "~discontinued, ~obsolete, ~blocked, ~inactive, ~archived, ~delisted, ~disabled, ~deleted, ~withdrawn, ~suspended, ~not active, ~end of life, ~no longer available, ~do not order, ~do not use, eol, expired, on hold",
    de: "~gesperrt, ~inaktiv, ~ausgelistet, ~eingestellt, ~auslauf*",
    fr: "~inactif, ~arrete",
    es: "~descatalogado, ~inactivo",
  },
  unavailable: {
    en: "~unavailable, ~not available, ~not in stock, ~no stock, ~backorder*, ~back order*",
    de: "~nicht lieferbar, ~nicht verfugbar",
    fr: "~indisponible",
    es: "~no disponible",
  },

  showRate: {
    en: "show rate, show up rate, show probability, show prob, show chance, no show rate, no show probability, probability, prob, chance, probability show, probability showing, probability showing up, chance showing, chance showing up",
    de: "wahrscheinlichkeit",
    fr: "probabilite",
    es: "probabilidad",
  },
  weightSd: {
    en: "~sd, ~s d, ~std, ~stdev, ~stddev, ~standard dev*, ~sigma",
    de: "~standardabweichung",
    fr: "~ecart type",
    any: "~σ",
  },
  /** The weight of a job or a booking. */
  size: {
    en: "~weight, ~size, ~duration, ~hours, ~time, ~load, ~minutes, ~days, mean, average, avg, expected, estimated, seats, guests, covers, people, pax",
    de: "~gewicht, ~dauer, ~stunden",
    fr: "~duree, ~heures",
    es: "~duracion, ~horas",
  },

  underageCost: { en: "underage cost, underage, shortage cost, stockout cost" },
  overageCost: { en: "overage cost, overage, leftover cost" },
  sellingPrice: {
    en: "selling price, sell price, sales price, retail price, shelf price",
    de: "verkaufspreis, vk, vk preis",
    fr: "prix vente",
    es: "precio venta",
    it: "prezzo vendita",
    pt: "preco venda",
    nl: "verkoopprijs",
  },
  salvageValue: {
    en: "salvage value, salvage, salvage price, residual value, clearance price, buyback price",
    de: "restwert",
    fr: "valeur residuelle",
    es: "valor residual",
  },
  onHand: {
    en: "on hand, stock on hand, on hand stock, inventory on hand, soh, qoh, current stock, current inventory, our stock, own stock, opening stock, closing stock",
    de: "eigenbestand, istbestand, eigener bestand, aktueller bestand",
    fr: "stock actuel",
    es: "stock actual",
  },
  /** The buyer's in a stock count. In a price list it may be the supplier's. */
  stock: {
    en: "stock, inventory, stock level, inventory level, stock count, free stock, variant inventory, counted, atp",
    de: "bestand, lagerbestand",
    es: "existencias",
    it: "giacenza",
    pt: "estoque",
    nl: "voorraad",
  },
  countedOn: {
    en: "~count*, ~as of, ~as at, ~stock date, ~stocktake, ~snapshot",
    de: "stichtag, stand, ~zahldatum, ~inventur*",
  },
  storagePlace: { en: "~bin, ~shelf, ~lot, ~batch, ~area, ~zone", de: "~lagerplatz, ~charge" },
  periods: { en: "periods" },
  minLoad: { en: "min load, minimum load" },
  maxLoad: { en: "max load, maximum load" },
  serviceLevel: {
    en: "service level, target service level, service level target, service target, csl, cycle service level",
    de: "servicegrad",
    fr: "taux service, niveau service",
    es: "nivel servicio",
  },
  fillRate: { en: "fill rate, target fill rate, fill rate target" },
  overageRisk: { en: "overage risk" },
  unitSpace: { en: "space, volume, unitspace, unitvolume" },
  holdingCost: {
    en: "~holding cost*, ~carrying cost*, ~storage cost*, holding, holding cost",
    de: "~lagerkosten",
    fr: "cout stockage",
  },
  shelfLife: {
    en: "~shelf life, ~shelflife, life days",
    de: "~haltbarkeit",
    fr: "duree vie",
    es: "~vida util",
    nl: "~houdbaarheid",
  },
  onOrder: {
    en: "~on order, onorder, ~open order*, ~open po, ~in transit, incoming, inbound, outstanding, open, remaining, to receive, due in, on po, on the way, pipeline",
    de: "bestellt, offen, offene, bestellbestand, zulauf, restmenge, offene bestellungen",
    fr: "en commande, reliquat, en cours",
    es: "en pedido, pendiente, pedido pendiente, pedidos pendientes, en transito",
    nl: "in bestelling",
  },
  ordered: { en: "quantity, order, ordered, ordering, po", de: "bestellmenge", fr: "commande, commandee" },
  received: { en: "received, delivered, supplied", de: "geliefert, erhalten", fr: "recue, livree", es: "recibido" },
  /** Of an order that will bring nothing more. */
  closed: {
    en: "received, fully received, delivered, closed, complete, completed, done",
    de: "erledigt, abgeschlossen, geliefert",
  },
  due: {
    en: "~due, ~eta, ~expected, ~arriv*, ~delivery date, ~promised, ~receipt date, delivery",
    de: "~liefertermin, ~lieferdatum",
    fr: "~livraison",
    es: "~entrega",
    it: "~consegna",
    nl: "~leverdatum",
  },
  purchaseOrder: { en: "po, po no, po number, ~purchase order", de: "bestellnummer" },
  planQuantity: { en: "quantity, order, ordered, ordering, plan, planned, take, buy, amount" },

  // Words of a header that has no role, and may change the order all the same.
  likeDiscount: {
    en: "~discount*, ~rebate*, ~allowance, ~markdown, ~saving*, ~bonus",
    de: "~*rabatt*, ~skonto",
    fr: "~remise",
    es: "~descuento",
    it: "~sconto",
    pt: "~desconto",
    nl: "~korting",
  },
  likeSurcharge: {
    en: "~surcharge*, ~duty, ~tariff, ~deposit, ~levy, ~excise, ~customs, ~markup, ~commission, ~insurance, ~extra, ~supplement, packaging cost, packing cost",
    de: "~*zuschlag, ~pfand, ~zoll, ~*aufschlag, ~*aufpreis",
    fr: "~douane",
    es: "~recargo, ~arancel*",
  },
  likeFee: {
    en: "~fee, ~fees, ~charge, ~charges, ~shipping, ~freight, ~delivery, ~carriage, ~postage, ~handling, ~setup, ~set up, ~startup, ~start up, ~no load, ~transport, p p, s h, ~courier, ~haulage, ~tooling, flat rate",
    de: "~*versand*, ~*fracht*, ~*gebuhr*, ~porto, ~*pauschale, ~anfahrt",
    fr: "~frais, ~livraison, port",
    es: "~gastos, ~portes, ~envio, ~flete",
    it: "~spese",
  },
  likeMultiple: {
    en: "~increment*, sold in, batch, ~lot size, ~batch size, ~rounding",
    de: "~*rundung*, ~losgrosse",
    fr: "~taille du lot",
  },
  likeLoss: {
    en: "~yield, ~scrap, ~waste, ~wastage, ~defect*, ~shrinkage, ~loss, ~reject*, ~spoilage, ~breakage, good rate",
    de: "~ausschuss, ~schwund, ~verlust",
    fr: "~perte*, ~rebut",
    es: "~merma*",
  },
  likeBreak: { en: "~break, ~breaks, ~bulk, ~tier price", de: "~staffel*" },
  likePack: {
    en: "~pack, ~case, ~carton, ~box, ~outer, ~inner, ~tray, ~crate, ~contents, ~factor, ~hours, ~duration, count, ~bundle, ~sleeve, ~shipper, ~multipack, ~eaches",
    de: "~*inhalt",
    fr: "~contenu, lot de",
    es: "~contenido, ~formato",
    it: "~conf",
    nl: "~inhoud",
  },
  likeStock: {
    en: "~stock, ~inventory, ~on hand, ~current qty, ~current quantity, left, balance, on shelf, in warehouse, leftover",
    de: "~*bestand, vorrat, lager",
  },
  likeMax: { en: "~max, ~maximum, ~available, ~limit, ~allocation, ~quota, can supply", de: "~kontingent" },
  likeCost: {
    en: "~promo*, ~special, ~offer, ~deal, ~sale, ~new, ~contract, ~agreed, ~discounted",
    de: "~aktion*, ~sonder*",
  },
  /** No role can say these. */
  likeOther: {
    en: "~exchange rate, ~fx, ~holding, ~carrying, ~max* order value, ~max* spend",
    de: "~wechselkurs, kurs",
  },
  likeReserved: { en: "~allocated, ~reserved, ~committed, ~pending, ~backorder*", de: "~reserviert" },
  likeOrderMinimum: { en: "~supplier min*, ~vendor min*, min order, minimum order, order min, order minimum" },
  remarks: {
    en: "~note, ~notes, ~comment*, ~remark*, terms, ~conditions",
    de: "~bemerkung*, ~hinweis*",
    fr: "~remarque*",
    es: "~observacion*",
  },
  tax: { en: "~vat, ~tax, ~gst", de: "~mwst, ~mw st, ~ust, ~u st", fr: "~tva", es: "~iva", nl: "~btw" },
  taxIncluded: { en: "~inc, ~incl*, gross", de: "~inkl*, brutto", fr: "~compris*, ttc" },
  cents: { en: "~cent, ~cents, ~pence" },
  likeSpread: { en: "~variance, ~cv, ~deviation, ~uncertainty", de: "~varianz" },
  likeNoShow: { en: "~cancel*, ~no show*, ~noshow*, ~attendance" },
  /** A figure that may differ between offers, and is no term of theirs. */
  descriptive: {
    en: "~rating, ~score, ~rank, ~priority, ~quality, ~on time, ~late, ~otif, ~reliab*, ~complaints, ~distance, ~km, ~miles, ~share, ~change, ~margin, ~payment, ~terms, ~last, ~previous, ~prev, ~old, ~prior, ~ytd, ~spend, ~orders, ~alcohol, ~abv, ~fat, ~protein, ~emission*, ~co2",
    de: "~bewertung, ~marge, ~zahlungs*, ~alter, ~letzter",
    fr: "~ancien, ~dernier",
    es: "~margen, ~anterior, ~ultimo",
  },
  /** With one of these, such a header is about something else. */
  harmless: {
    en: "~code, ~id, ~no, ~number, ~class, ~group, ~zip, ~date, ~day, ~days, ~time, ~weight, ~length, ~width, ~height, ~depth, ~volume, ~barcode, ~ean, ~upc, ~gtin, ~safety, ~reorder, ~alert, ~low, ~credit, ~min, ~minimum, ~target, ~par, ~value, ~pallet, ~sold",
    de: "mindestbestand, meldebestand, sicherheitsbestand",
  },
} as const satisfies Record<string, Entry>;
