# Times gstat and RandomFields, and prints milliseconds as JSON, with gstat's Walker Lake samples.
suppressMessages(library(gstat))

# The median of three runs, unless the first takes over five seconds.
milliseconds <- function(work) {
  once <- function() system.time(work())[["elapsed"]]
  first <- once()
  1000 * if (first > 5) first else median(c(first, once(), once()))
}
json_list <- function(numbers) paste0("[", paste(numbers, collapse = ","), "]")

field <- gstat(formula = z ~ 1, locations = ~ x + y, dummy = TRUE, beta = 0,
               model = vgm(1, "Sph", 50), nmax = 30)
square <- expand.grid(x = 1:256, y = 1:256)
sgs <- milliseconds(function() predict(field, square, nsim = 1, debug.level = 0))

data(walker)
samples <- as.data.frame(walker)
lake <- expand.grid(X = 1:260, Y = 1:300)
kriging <- function(nmax, model = vgm(70000, "Sph", 35, 22000)) {
  milliseconds(function() {
    krige(V ~ 1, ~ X + Y, samples, lake, model, nmax = nmax, debug.level = 0)
  })
}

# What each further field adds to one call, which leaves out the set-up.
model <- suppressMessages(RandomFields::RPcirculant(RandomFields::RMspheric(scale = 50)))
fields <- function(n) {
  taken <- system.time(capture.output(
    z <- RandomFields::RFsimulate(model, 1:1024, 1:1024, n = n, spConform = FALSE, printlevel = 0)
  ))
  stopifnot(length(z) == n * 1024^2)
  1000 * taken[["elapsed"]]
}
invisible(fields(1))
circulant <- (fields(9) - fields(1)) / 8

cat(sprintf('{"circulant":%f,"sgs":%f,"all":%f,"dense":%f,"nearest":%f,', circulant,
            sgs, kriging(Inf), kriging(Inf, vgm(70000, "Exp", 35 / 3, 22000)), kriging(24)))
cat(sprintf('"walker":{"x":%s,"y":%s,"values":%s}}',
            json_list(samples$X), json_list(samples$Y), json_list(samples$V)))
