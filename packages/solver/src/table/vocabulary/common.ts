// Words that any kind of table may have.
import type { Entry } from "./entry.js";

export const COMMON_WORDS = {
  yes: {
    en: "y, yes, t, true, x",
    de: "ja, j, wahr",
    fr: "oui, vrai",
    es: "si, verdadero",
    it: "vero",
    pt: "sim",
    nl: "waar",
    other: "tak, да",
  },
  no: {
    en: "n, no, f, false",
    de: "nein, falsch",
    fr: "non, faux",
    pt: "nao, falso",
    nl: "nee, onwaar",
    other: "nej, nie, нет",
  },
  /** Words that count pieces. A header means the same without them, and `quantity` if it has no others. */
  units: {
    en: "~units, ~qty, ~quantity, ~quantities, ~pieces, ~pcs",
    de: "~menge, ~stuck, ~stk",
    fr: "~quantite, ~qte, ~unites",
    es: "~cantidad, ~unidades, ~uds",
    it: "~quantita, ~pezzi, ~pz",
    pt: "~quantidade, ~qtd, ~qtde",
    nl: "~aantal, ~stuks",
  },
  filler: {
    en: "~unit, ~per, ~each, ~in, ~of",
    de: "~pro, ~je",
    fr: "~par, ~de, ~du, ~d, ~unitaire, ~unite",
    es: "~por, ~del, ~unitario, ~unidad",
    it: "~di",
  },
  total: {
    en: "~total, ~totals, ~grand total, ~subtotal, ~sub total, ~sum, day total, daily total, week total, weekly total, month total, monthly total, ~altogether, ~all together, overall, combined, all suppliers, all items, all products",
    de: "~summe, ~zwischensumme, ~gesamt, ~gesamtsumme, ~gesamtergebnis, ~tagessumme, ~wochensumme, ~monatssumme, ~insgesamt",
    fr: "~sous total, ~total general, ~somme, totaux",
    es: "~suma",
    it: "~totale",
    pt: "~soma",
    nl: "~totaal",
    other: "~合計, ~合计, ~小計, ~総計, ~总计",
  },
  /** A row or column that is worked out from others, but is not their plain sum. */
  statistic: {
    en: "~average, ~avg, ~mean, ~median, ~ytd, ~mtd, ~qtd, ~wtd, ~year to date, ~month to date, ~cumulative, ~result, ~overall result",
    de: "~ergebnis, ~durchschnitt, ~mittelwert, ~ø",
    fr: "~moyenne, ~cumul",
    es: "~promedio",
    nl: "~gemiddelde",
    other: "~平均",
  },
  /** A header's scale. */
  thousands: {
    en: "~thousands, ~000s, ~000 s, ~in 000, ~x 1000, ~x1000, ~x 1 000, ~1000s, ~k units, ~units k, ~qty k",
    de: "~tausend, ~tsd",
    fr: "~milliers",
    es: "~miles",
  },
  millions: { en: "~millions", de: "~mio", es: "~millones" },
  productCode: {
    en:
      "~sku, ~fnsku, ~msku, ~asin, ~ean, ~upc, ~gtin, ~isbn, ~barcode, ~plu, ~stock code, ~stockcode, ~internal reference, " +
      "~item id, ~item no, ~item nr, ~item nbr, ~item number, ~item code, ~product id, ~product no, ~product number, ~product code, " +
      "~part id, ~part no, ~part number, ~part code, ~article id, ~article no, ~article number, ~article code, " +
      "~material id, ~material no, ~material number, ~material code, ~variant id, item, itemid, productid, itemcode, code, reference",
    de: "~matnr, ~artikelnr, ~artikelnummer, ~artikel nr, ~art nr, ~materialnummer",
    fr: "~code article, ~code produit, ref",
    es: "~codigo, referencia",
    it: "~codice",
    nl: "artikelcode",
  },
  productName: {
    en:
      "product, products, items, article, material, part, variant, name, title, description, flavour, flavor, style, model, dish, drink, beverage, goods, " +
      "menu item, lineitem name, ~product name, ~product title, ~product description, ~item name, ~item description, productname",
    de: "artikel, produkt, bezeichnung, artikelbezeichnung, artikelname, ware",
    fr: "produit, designation, libelle",
    es: "producto, articulo, descripcion",
    it: "prodotto, articolo, descrizione",
    pt: "produto, artigo",
    nl: "omschrijving",
  },
  /** Where a product is sold or kept. */
  location: {
    en: "~store, ~shop, ~branch, ~location, ~outlet, ~site, ~plant, ~warehouse, ~restaurant",
    de: "~filiale, ~standort, ~werk, lager, lagerort",
    fr: "~magasin, ~boutique, ~entrepot",
    es: "~tienda, ~sucursal, ~almacen",
    it: "~negozio, ~punto vendita",
    pt: "~loja",
    nl: "~winkel, ~filiaal",
  },
  supplier: {
    en: "~supplier, ~vendor, ~wholesaler, ~distributor",
    de: "~lieferant*",
    fr: "~fournisseur",
    es: "~proveedor",
    it: "~fornitore",
    pt: "~fornecedor",
    nl: "~leverancier",
  },
} as const satisfies Record<string, Entry>;
