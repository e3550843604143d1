# Makes lives.csv, which holds several random tables, and R's curves, tests and differences for them.
# Run it in this folder: Rscript tables.R. It needs r-cran-survival and r-cran-jsonlite.
library(survival)
set.seed(20)
lives <- do.call(rbind, lapply(1:4, function(table) {
  n <- sample(50:90, 1)
  centre <- sample(c("north", "south", "west"), n, TRUE, runif(3, 0.5, 1))
  arm <- sample(letters[1:(2 + table %% 2)], n, TRUE)
  start <- rbinom(n, 1, 0.7) * sample(0:20, n, TRUE)
  # Stage 3 is at one site alone, and the others are shared.
  stage <- ifelse(centre == "west" & runif(n) < 0.5, 3, sample(1:2, n, TRUE))
  gap <- function(x) replace(x, runif(n) < 0.05, NA)
  data.frame(table, centre, arm, start, stop = start + ceiling(rexp(n, (stage + (arm == "a")) / 30)),
             died = rbinom(n, 1, 0.75), stage = gap(stage), smokes = gap(rbinom(n, 1, 0.3 + 0.2 * (arm == "a"))),
             age = gap(round(rnorm(n, 60 + 3 * (arm == "a"), 9))))
}))
write.csv(lives, "lives.csv", row.names = FALSE, quote = FALSE, na = "")

curves <- function(table, grid, late, strata) {
  d <- lives[lives$table == table, ]
  d$site <- d$centre
  d <- d[complete.cases(d[c("arm", strata)]), ]
  d$stop <- ceiling(d$stop / grid) * grid
  d$start <- if (late) ceiling(d$start / grid) * grid else 0
  d <- d[d$start < d$stop, ]
  d$stratum <- if (length(strata)) interaction(d[strata], drop = TRUE) else 1
  fit <- survfit(Surv(start, stop, died) ~ arm, d)
  group <- sub("arm=", "", rep(names(fit$strata), fit$strata))
  remaining <- mapply(function(g, t) sum(d$arm == g & d$start <= t & d$stop > t), group, fit$time)
  # survdiff takes no starts. Its test is Mantel and Haenszel's on the tables of the risk sets.
  sets <- unique(d[d$died == 1, c("stratum", "stop")])
  tables <- Filter(function(counts) sum(counts) > 1, Map(function(stratum, t) {
    at <- d$stratum == stratum & d$start < t & d$stop >= t
    table(factor(d$arm)[at], factor(d$died == 1 & d$stop == t, c(FALSE, TRUE))[at])
  }, sets$stratum, sets$stop))
  test <- mantelhaen.test(simplify2array(tables), correct = FALSE)
  if (!late) stopifnot(all.equal(unname(test$statistic), survdiff(Surv(stop, died) ~ arm + strata(stratum), d)$chisq))
  list(table = table, grid = grid,
       formula = paste0("Surv(", if (late) "start, ", "stop, died) ~ arm",
                        if (length(strata)) paste0(" + strata(", paste(strata, collapse = ", "), ")")),
       chi_squared = unname(test$statistic), freedom = unname(test$parameter),
       lines = do.call(paste, c(list(group, fit$time, fit$n.risk, fit$n.event), lapply(
         list(fit$surv, fit$surv * fit$std.err, fit$n.censor, remaining, fit$lower, fit$upper), signif, 11), sep = ",")))
}

# As the package tableone defines them: Yang and Dalton's for categories, with gaps left out.
differences <- function(table) {
  arms <- split(lives[lives$table == table, ], lives$arm[lives$table == table])
  categories <- function(column) {
    levels <- sort(unique(lives[[column]]))
    p <- lapply(arms, function(d) as.vector(prop.table(table(factor(d[[column]], levels))))[-1])
    spread <- Reduce(`+`, lapply(p, function(p) diag(p, length(p)) - outer(p, p))) / 2
    sqrt(drop((p$a - p$b) %*% solve(spread, p$a - p$b)))
  }
  ages <- lapply(arms, function(d) na.omit(d$age))
  list(table = table, rows = nrow(arms$b), smokers = sum(arms$b$smokes, na.rm = TRUE),
       differences = list(age = abs(mean(ages$a) - mean(ages$b)) / sqrt(mean(sapply(ages, var))),
                          smokes = categories("smokes"), stage = categories("stage")))
}

strata <- list(character(), "site", "stage", c("site", "stage"), c("stage", "smokes"))
cases <- expand.grid(strata = 1:5, late = c(FALSE, TRUE))
jsonlite::write_json(list(
  curves = lapply(1:10, function(k) curves(1 + k %% 4, sample(6:12, 1), cases$late[k], strata[[cases$strata[k]]])),
  descriptions = lapply(c(2, 4), differences)), "tables.json", auto_unbox = TRUE, digits = NA, pretty = TRUE)
