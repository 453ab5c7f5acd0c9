"""Writes the reference values beside this file. Needs mpmath and SciPy: python3 make.py, then npm run format."""

import json
from pathlib import Path

import mpmath as mp
import numpy as np
from scipy import optimize, special, stats

mp.mp.dps = 60


def tail_integral(log_density, start, end, scale):
    """For large shapes, where mpmath's series do not converge. The integrand falls away from `start`."""
    steps = [start + mp.sign(end - start) * scale * 2**k for k in range(-8, 9)]
    points = [start] + [x for x in steps if (end - x) * (end - start) > 0] + [end]
    top = log_density(start)
    return abs(mp.quad(lambda t: mp.exp(log_density(t) - top), points)) * mp.exp(top)


def gamma_tails(a, x):
    a, x = mp.mpf(a), mp.mpf(x)
    if a < 1000:
        return mp.gammainc(a, 0, x, regularized=True), mp.gammainc(a, x, mp.inf, regularized=True)
    constant = mp.loggamma(a)
    tail = tail_integral(lambda t: (a - 1) * mp.log(t) - t - constant, x, mp.inf if x > a else 0, mp.sqrt(a))
    return (1 - tail, tail) if x > a else (tail, 1 - tail)


def beta_tails(a, b, x):
    a, b, x = mp.mpf(a), mp.mpf(b), mp.mpf(x)
    if min(a, b) < 100:
        with mp.workdps(150):
            lower = mp.betainc(a, b, 0, x, regularized=True)
            return lower, 1 - lower
    constant, mean = mp.log(mp.beta(a, b)), a / (a + b)
    density = lambda t: (a - 1) * mp.log(t) + (b - 1) * mp.log(1 - t) - constant
    tail = tail_integral(density, x, 1 if x > mean else 0, mp.sqrt(mean * (1 - mean) / (a + b)))
    return (1 - tail, tail) if x > mean else (tail, 1 - tail)


def special_functions():
    gamma = [(a, x) for a in (1e-20, 1e-6, 9e-5, 0.01, 0.5, 1, 7.5) for x in (1e-12, 0.3, 1, 2, 40)]
    gamma += [(a, a + z * a**0.5) for a in (90, 1501, 1999, 2000, 1e6, 1e12) for z in (-8, -1, 0, 0.3, 9)]
    beta = [(a, b, x) for a in (1e-15, 9e-5, 0.4, 6) for b in (1, 30) for x in (2**-30, 2**-6, 0.75)]
    for a, b in ((3, 1e7), (150, 400), (1999, 1e9), (2500, 2500), (1e9, 3e9)):
        sd = (a * b / (a + b) ** 3) ** 0.5
        beta += [(a, b, round((a / (a + b) + z * sd) * 2**34) / 2**34) for z in (-1.5, 0, 0.5, 8)]
    return {
        "logGamma": [[x, mp.loggamma(x)] for x in (1e-30, 0.01, 0.5, 1.5, 3, 9.99, 10, 171.5, 1e15)],
        "gamma": [[a, x, *gamma_tails(a, x)] for a, x in gamma],
        "beta": [[a, b, x, *beta_tails(a, b, x)] for a, b, x in beta],
        "normal": [[z, mp.ncdf(-z), mp.npdf(z) - z * mp.ncdf(-z)] for z in (-6, -1, 0, 0.1, 2.49, 2.5, 5, 12, 37)],
        "student": [[p, n, stats.t.isf(p, n)] for p in (0.25, 0.025, 1e-6) for n in (1, 2, 9, 9999)],
    }


def count_scores(count, active=1):
    at = lambda k: np.where(k == 0, np.log(1 - active + active * count.pmf(0)), np.log(active) + count.logpmf(k))
    return at, lambda k: np.where(k == 0, 0, np.log(active) + count.logsf(k - 1))


def amount_scores(amount):
    return amount.logpdf, amount.logsf


def negative_binomial(log_mean, log_shape):
    return stats.nbinom(np.exp(log_shape), special.expit(log_shape - log_mean))


# Each family's log-density and log-tail, from free parameters of which the first is about the mean's logarithm.
FAMILIES = {
    "poisson": (1, lambda p: count_scores(stats.poisson(np.exp(p[0])))),
    "poisson-gamma": (2, lambda p: count_scores(negative_binomial(*p))),
    "zero-inflated-poisson-gamma": (3, lambda p: count_scores(negative_binomial(*p[:2]), special.expit(p[2]))),
    "normal": (2, lambda p: amount_scores(stats.norm(np.exp(p[0]), np.exp(p[0] - p[1])))),
    "lognormal": (2, lambda p: amount_scores(stats.lognorm(np.exp(-p[1]), scale=np.exp(p[0])))),
    "gamma": (2, lambda p: amount_scores(stats.gamma(np.exp(p[1]), scale=np.exp(p[0] - p[1])))),
    "exponential": (1, lambda p: amount_scores(stats.expon(scale=np.exp(p[0])))),
}


def best_likelihood(family, values, censored):
    parameters, scores = FAMILIES[family]

    def loss(p):
        at, tail = scores(p)
        return -at(values[~censored]).sum() - tail(values[censored]).sum()

    start = [np.log(values.mean()), 0.5, 1][:parameters]
    return -optimize.minimize(loss, start, method="Nelder-Mead", options={"xatol": 1e-7, "fatol": 1e-11}).fun


def fits():
    random = np.random.default_rng(1)
    counts = random.negative_binomial(3, 0.2, 40) * (random.random(40) < 0.8)
    amounts = random.gamma(3, 8, 30).round(2)
    histories = []
    for drawn, families in ((counts, list(FAMILIES)[:3]), (amounts, list(FAMILIES)[3:])):
        for stock in (np.inf, np.quantile(drawn, 0.7).round()):
            values, censored = np.minimum(drawn, stock), drawn >= stock
            best = {family: best_likelihood(family, values, censored) for family in families}
            histories.append({"values": values.tolist(), "censored": (1 * censored).tolist(), "best": best})
    return histories


if __name__ == "__main__":
    for name, content in (("special-functions", special_functions()), ("fits", fits())):
        Path(__file__).with_name(f"{name}.json").write_text(json.dumps(content, default=float))
