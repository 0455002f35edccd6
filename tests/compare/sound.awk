# Prints a case without what a fault in `failed_run` has spoilt. A wrong query spoils only itself.
# A wrong change may show late, so all runs go from the first of the stage that is `charged`.

phase == charged || (phase == "emptied" && charged == "deletes") {
    exit
}

{
    print (FNR == failed_run + 0 ? "#" : $0)
}
