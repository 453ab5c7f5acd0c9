// The method as it is taught: sort the items by cost over weight, and scan them against the sorted capacities.
// It shares no code with the solver, and so also checks its answers. It checks no input.

function orderBy(keys) {
  const order = new Uint32Array(keys.length);
  for (let i = 0; i < order.length; i++) order[i] = i;
  return order.sort((a, b) => keys[a] - keys[b]);
}

function tableOf({ shape, rate, values, probabilities }) {
  const masses = new Float64Array(values.length);
  if (probabilities) {
    const order = orderBy(values);
    const sorted = new Float64Array(values.length);
    for (let j = 0; j < order.length; j++) {
      sorted[j] = values[order[j]];
      masses[j] = probabilities[order[j]];
    }
    return { values: sorted, masses };
  }
  masses[0] = 1;
  for (let j = 1; j < masses.length; j++) masses[j] = (masses[j - 1] * (shape + j - 1)) / (j * (rate + 1));
  return { values, masses };
}

export function textbook({ items: { cost, weight, max }, capacity, underageCost, overageCost }) {
  const { values, masses } = tableOf(capacity);
  let total = 0;
  for (let j = 0; j < masses.length; j++) total += masses[j];
  const ratios = new Float64Array(cost.length);
  for (let i = 0; i < ratios.length; i++) ratios[i] = cost[i] / weight[i];
  const order = orderBy(ratios);

  const quantities = new Float64Array(cost.length);
  let [load, objective, q, below] = [0, 0, values.length - 1, total - masses.at(-1)];
  for (let k = 0; k < order.length; k++) {
    const i = order[k];
    const wanted = (total * (underageCost - ratios[i])) / (underageCost + overageCost);
    while (q > 0 && below >= wanted) below -= masses[--q];
    if (wanted <= 0 || values[q] <= load) break;
    quantities[i] = Math.min(max[i], (values[q] - load) / weight[i]);
    load += quantities[i] * weight[i];
    objective += quantities[i] * cost[i];
  }
  for (let j = 0; j < values.length; j++)
    objective +=
      (masses[j] / total) * (values[j] > load ? underageCost * (values[j] - load) : overageCost * (load - values[j]));
  return { quantities, load, objective };
}
