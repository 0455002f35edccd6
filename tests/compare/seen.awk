# Prints the stages whose work some query in the cases has shown, and "branches" if a search has
# gone through a non-leaf node.

is_query() && phase != "start" {
    seen[phase] = seen[stage_of_run()] = 1
    if ($1 == "-s" && has_branches())
        seen["branches"] = 1
}

END {
    for (stage in seen)
        print stage
}
