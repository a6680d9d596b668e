# Times gstat, and prints milliseconds as JSON, with the Walker Lake samples that it ships.
suppressMessages(library(gstat))

milliseconds <- function(work) 1000 * median(replicate(3, system.time(work())[["elapsed"]]))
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

cat(sprintf('{"sgs":%f,"all":%f,"dense":%f,"nearest":%f,"walker":{"x":%s,"y":%s,"values":%s}}',
            sgs, kriging(Inf), kriging(Inf, vgm(70000, "Exp", 35 / 3, 22000)), kriging(24),
            json_list(samples$X), json_list(samples$Y), json_list(samples$V)))
