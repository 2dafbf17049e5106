# What the R drivers share: loading the data, timing, and writing the answer back.
# `benches/src/driver.rs` describes the requests.

# The call that is timed, and the untimed conversion of its result to numbers.
job <- function(run, answer = identity) list(run = run, answer = answer)

load_case <- function(folder, path, pairs) {
  read <- function(name) {
    file <- file.path(folder, name)
    readBin(file, "double", file.size(file) / 8, endian = "little")
  }
  pairs <- matrix(pairs, nrow = 2)
  parameters <- as.list(setNames(as.numeric(pairs[2, ]), pairs[1, ]))
  list(x = read("x"), y = read("y"), weights = read("weights"), path = path, parameters = parameters)
}

# R evaluates an argument when it is first used, which is between the two readings of the clock.
seconds_for <- function(work) {
  start <- Sys.time()
  force(work)
  as.numeric(Sys.time()) - as.numeric(start)
}

# Answers the harness until it closes the input. Tasks go by the names of their arguments.
serve <- function(...) {
  tasks <- list(...)
  jobs <- list()
  requests <- file("stdin", "r")
  while (length(line <- readLines(requests, 1)) > 0) {
    words <- strsplit(line, "\t")[[1]]
    slot <- words[2]
    seconds <- switch(words[1],
      load = {
        case <- load_case(words[4], words[5], words[-(1:5)])
        # Passed by value: a lazy argument would see whichever case is loaded last.
        jobs[[slot]] <- do.call(tasks[[words[3]]], list(case))
        0
      },
      answer = {
        seconds <- seconds_for(result <- jobs[[slot]]$run())
        writeBin(as.double(jobs[[slot]]$answer(result)), words[3], endian = "little")
        seconds
      },
      time = seconds_for(for (i in seq_len(as.integer(words[3]))) jobs[[slot]]$run()),
      stop("unknown request ", line)
    )
    cat(sprintf("seconds %.9f\n", seconds))
    flush(stdout())
  }
}
