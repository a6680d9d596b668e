# Times gstat's sequential Gaussian simulation of 256 x 256 cells, and prints milliseconds.
suppressMessages(library(gstat))

cells <- expand.grid(x = 1:256, y = 1:256)
field <- gstat(formula = z ~ 1, locations = ~ x + y, dummy = TRUE, beta = 0,
               model = vgm(1, "Sph", 50), nmax = 30)
seconds <- replicate(3, system.time(predict(field, cells, nsim = 1, debug.level = 0))[["elapsed"]])
cat(1000 * median(seconds))
