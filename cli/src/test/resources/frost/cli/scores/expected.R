# Makes up rows.csv, and writes R's scores of it to expected.json: Rscript expected.R [DRAWS]
# It needs Debian's r-base-core, r-cran-survival, r-cran-proc, r-cran-sandwich and r-cran-jsonlite.
# Each model is fitted on draw 0, and scored on each later draw, in which the effects are others.
suppressMessages({library(survival); library(pROC); library(sandwich)})
set.seed(34)
draws <- as.integer(c(commandArgs(TRUE), 2)[1])

draw <- function(k) {
  sizes <- 2 * sample(12:24, 2 + (k + 1) %% 3)
  n <- sum(sizes)
  d <- data.frame(
    draw = k, site = rep(letters[seq_along(sizes)], sizes), id = rep(seq_len(n / 2), each = 2) + 1000 * k,
    x = round(rnorm(n), k %% 2), arm = sample(0:1, n, TRUE), w = sample(1:3, n, TRUE),
    v = sample(c(0.3, 1, 2.5), n, TRUE), years = sample(1:8, n, TRUE) / 2, tries = sample(1:5, n, TRUE))
  lp <- runif(1, 0.5, 1.2) * d$x + 0.5 * d$arm + rnorm(1, 0, 0.3)
  d$y <- rbinom(n, 1, plogis(lp))
  # A site of one outcome has no AUC.
  if (length(sizes) == 4) d$y[d$site == "d"] <- 0
  d$hits <- rbinom(n, d$tries, plogis(lp))
  d$cost <- round(10 + 3 * lp + 2 * rt(n, 4), 1)
  d$count <- rpois(n, d$years * exp(lp / 2))
  d$grade <- as.character(cut(lp + rlogis(n), c(-Inf, -0.5, 1, Inf), c("p", "q", "r")))
  d$start <- sample(-2:4, n, TRUE)
  d$stop <- pmax(d$start, 0) + ceiling(6 * rexp(n, exp(lp)))
  d$status <- rbinom(n, 1, 0.7)
  d
}
rows <- do.call(rbind, lapply(0:draws, draw))
write.csv(rows, "rows.csv", row.names = FALSE, quote = FALSE)

exact <- glm.control(1e-14, 100)
# The value, its standard error and the interval.
figure <- function(value, variance, reach = qnorm(0.975), within = c(-Inf, Inf))
  unname(c(value, sqrt(variance), pmin(pmax(value + c(-1, 1) * reach * sqrt(variance), within[1]), within[2])))

coefficient <- function(fit, k, d, errors) {
  variance <- if (errors == "robust") vcovCL(fit, cluster = d$unit, type = "HC0", cadjust = FALSE) else vcov(fit)
  student <- fit$family$family %in% c("gaussian", "quasipoisson", "quasibinomial")
  figure(coef(fit)[k], variance[k, k], if (student) qt(0.975, fit$df.residual) else qnorm(0.975))
}

line <- function(d, family, errors) {
  if (errors == "quasi") family <- paste0("quasi", family)
  fit <- function(formula) suppressWarnings(glm(formula, family, d, weights = weight, control = exact))
  # The covariance of a glm is that of its last step but one, so it takes another.
  again <- function(formula) suppressWarnings(
    glm(formula, family, d, weights = weight, control = exact, start = coef(fit(formula))))
  list(calibration_intercept = coefficient(again(outcome ~ offset(lp + exposure)), 1, d, errors),
       calibration_slope = coefficient(again(outcome ~ lp + offset(exposure)), 2, d, errors))
}

# The mean over the sites, by their weights, of each one's value and variance.
over_sites <- function(d, own) {
  sites <- split(d, d$site)
  parts <- sapply(sites, own)
  size <- sapply(sites, function(s) sum(s$weight))[!is.na(parts[1, ])]
  parts <- parts[, !is.na(parts[1, ]), drop = FALSE]
  figure(weighted.mean(parts[1, ], size), sum(size^2 * parts[2, ]) / sum(size)^2, within = 0:1)
}

# A row for each outcome that a row has; under plain errors, as often as its weight says.
apart <- function(d, errors) {
  d <- rbind(transform(d, weight = weight * outcome, outcome = 1), transform(d, weight = weight * (1 - outcome), outcome = 0))
  if (errors == "model") transform(d[rep(seq_len(nrow(d)), round(d$weight)), ], weight = 1) else d[d$weight > 0, ]
}

brier <- function(d, errors, highest) {
  if (errors == "model") {
    all <- rep(d$loss, d$weight)
    return(figure(mean(all), var(all) / length(all), within = c(0, highest)))
  }
  fit <- lm(loss ~ 1, d, weights = weight)
  figure(coef(fit), vcovCL(fit, cluster = d$unit, type = "HC0", cadjust = FALSE)[1], within = c(0, highest))
}

ranks <- function(found) c(found$concordance, found$var)

scores <- function(model, formula, train, d, errors) {
  environment(formula) <- environment()
  d$exposure <- 0
  if (model == "cox") {
    fit <- coxph(formula, train, weights = weight, eps = 1e-13, toler.chol = 1e-14, model = TRUE)
    d$lp <- drop(as.matrix(d[names(coef(fit))]) %*% coef(fit))
    d$outcome <- eval(formula[[2]], d)
    d$layer <- paste(d$site, if (grepl("strata\\(arm", deparse1(formula))) d$arm)
    slope <- coxph(outcome ~ lp + strata(layer), d, weights = weight, cluster = unit, eps = 1e-13, toler.chol = 1e-14)
    return(list(
      concordance = over_sites(d, function(s) ranks(concordancefit(
        s$outcome, s$lp, s$layer, s$weight, cluster = s$unit, reverse = TRUE))),
      calibration_slope = figure(coef(slope), (if (errors == "robust") slope$var else slope$naive.var)[1])))
  }
  if (model == "softmax") {
    # Softmax is a Poisson model of each class's indicator, with an intercept for each row.
    classes <- sort(unique(train$grade))
    terms <- kronecker(diag(3)[, -1], model.matrix(formula, train))
    fit <- glm(c(outer(train$grade, classes, "==")) + 0 ~ 0 + terms + factor(rep(seq_len(nrow(train)), 3)), poisson,
               weights = rep(train$weight, 3), control = exact)
    p <- proportions(exp(cbind(0, model.matrix(formula, d) %*% matrix(coef(fit)[seq_len(ncol(terms))], ncol = 2))), 1)
    truth <- outer(d$grade, classes, "==")
    d$loss <- rowSums((p - truth)^2)
    d$lp <- qlogis(apply(p, 1, max))
    d$outcome <- as.numeric(truth[cbind(seq_len(nrow(d)), max.col(p, "first"))])
    return(c(list(brier = brier(d, errors, 2)), line(d, "binomial", errors)))
  }
  family <- c(logistic = "binomial", linear = "gaussian", poisson = "poisson")[[model]]
  d$lp <- predict(suppressWarnings(glm(formula, family, train, weights = weight, control = exact)), d)
  d$outcome <- as.matrix(eval(formula[[2]], d))[, 1]
  if (model == "poisson") d <- transform(d, exposure = log(years), lp = lp - log(years))
  if (model != "logistic") return(line(d, family, errors))
  if (grepl("tries", deparse1(formula))) d <- transform(d, outcome = outcome / tries, weight = weight * tries)
  each <- transform(apart(d, errors), loss = (outcome - plogis(lp))^2)
  area <- over_sites(each, function(s) {
    if (length(unique(s$outcome)) < 2) return(c(NA, NA))
    if (errors != "model") return(ranks(concordancefit(s$outcome, s$lp, weights = s$weight, cluster = s$unit)))
    curve <- roc(s$outcome, s$lp, levels = 0:1, direction = "<")
    c(auc(curve), var(curve, method = "delong"))
  })
  c(list(auc = area, brier = brier(each, errors, 1)), line(d, family, errors))
}

case <- function(model, formula, weight = NULL, errors = "model", cluster = NULL) {
  rows$weight <- if (is.null(weight)) 1 else rows[[weight]]
  rows$unit <- if (is.null(cluster)) seq_len(nrow(rows)) else rows[[cluster]]
  whole <- as.formula(paste(formula, if (model == "cox") "+ strata(site)"))
  list(fit = c("--model", model, "--formula", formula, if (!is.null(weight)) c("--weight", weight)),
       flags = c("--errors", errors, if (!is.null(cluster)) c("--cluster", cluster)),
       draws = lapply(1:draws, function(k) scores(model, whole, rows[rows$draw == 0, ], rows[rows$draw == k, ], errors)))
}

cases <- list(
  case("logistic", "y ~ x + arm"),
  case("logistic", "y ~ x + offset(arm)", "w"),
  case("logistic", "cbind(hits, tries - hits) ~ x + arm", "w"),
  case("logistic", "cbind(hits, tries - hits) ~ x + arm", "v", "robust", "id"),
  case("softmax", "grade ~ x + arm", "w"),
  case("linear", "cost ~ x + offset(arm)", "v"),
  case("linear", "cost ~ x + arm", "v", "robust"),
  case("poisson", "count ~ x + arm + offset(log(years))", "w"),
  case("poisson", "count ~ x + offset(log(years))", NULL, "quasi"),
  case("cox", "Surv(stop, status) ~ x + arm"),
  case("cox", "Surv(start, stop, status) ~ x + strata(arm)", "w"),
  case("cox", "Surv(start, stop, status) ~ x + arm", "v", "robust", "id"))
writeLines(c("[", paste(sapply(cases, jsonlite::toJSON, digits = I(12)), collapse = ",\n"), "]"), "expected.json")
