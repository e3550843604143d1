# Writes cohorts.csv and expected.json, which CoxAnalysesTest holds Frost to.
# Run it in this folder: Rscript expected.R [SEED]. It needs survival and jsonlite.
library(splines)
library(survival)
seed <- commandArgs(TRUE)
set.seed(if (length(seed)) as.integer(seed) else 1)

# Each person has up to three rows, with a new dose in each. Whole times make many ties.
person <- function(id) {
  arm <- sample(c("a", "b", "c"), 1)
  start <- sample(c(0, 0, 1:6), 1)
  site <- sample(c("s1", "s2", "s3"), 1)
  ward <- sample(c("east", "west"), 1)
  rows <- NULL
  for (period in 1:3) {
    dose <- round(rnorm(1), 2)
    wait <- ceiling(rweibull(1, if (arm == "c") 0.5 else 1.5, 7 * exp(-0.4 * dose)))
    limit <- sample(2:8, 1)
    rows <- rbind(rows, data.frame(
      site, id, ward, arm, dose, age = round(rnorm(1, 60, 9)), start, stop = start + min(wait, limit),
      event = as.integer(wait <= limit), w = round(runif(1, 0.3, 3), 1), shift = round(rnorm(1, 0, 0.3), 2)))
    if (wait <= limit || runif(1) < 0.2) break
    start <- start + limit + sample(c(0, 0, 2), 1)
  }
  rows
}
cohorts <- do.call(rbind, lapply(1:130, person))
write.csv(cohorts, "cohorts.csv", row.names = FALSE, quote = FALSE)

analysis <- function(label, terms, strata = NULL, flags = character()) {
  has <- function(flag) flag %in% flags
  data <- cohorts
  data$weight <- if (has("--weight")) data$w else 1
  layers <- sprintf("strata(%s)", paste(c("site", strata), collapse = ", "))
  formula <- as.formula(paste(label, "~", terms, "+", layers, if (has("--cluster")) "+ cluster(id)"))
  fit <- do.call(coxph, list(formula, data = data, weights = data$weight, model = TRUE,
    robust = has("--cluster") || has("--errors"), id = if (has("--errors")) seq_len(nrow(data)),
    control = coxph.control(eps = 1e-13, toler.chol = 1e-14, iter.max = 50)))
  tests <- cox.zph(fit, transform = "log")$table
  data$score <- fit$linear.predictors
  pairs <- as.formula(paste(label, "~ score +", layers))
  first <- do.call(concordance, list(pairs, data = data[data$site == "s1", ], weights = quote(weight), reverse = TRUE))
  list(
    flags = c("--formula", paste(label, "~", terms, if (length(strata)) sprintf("+ strata(%s)", strata)), flags),
    estimates = I(unname(coef(fit))), errors = I(sqrt(unname(diag(vcov(fit))))),
    log_likelihood = fit$loglik[2], null_deviance = -2 * fit$loglik[1],
    concordance_at_s1 = first$concordance, tests = unname(tests))
}

analyses <- list()
for (label in c("Surv(stop, event)", "Surv(start, stop, event)")) {
  analyses <- c(analyses, list(
    analysis(label, "dose + arm + age"),
    analysis(label, "dose * arm + offset(shift)", "ward", c("--weight", "w", "--errors", "robust")),
    analysis(label, "dose + ns(age, knots = 60, Boundary.knots = c(40, 80))", NULL, c("--weight", "w", "--cluster", "id"))))
}
writeLines(c("[", paste(sapply(analyses, jsonlite::toJSON, auto_unbox = TRUE, digits = 12), collapse = ",\n"), "]"),
  "expected.json")
