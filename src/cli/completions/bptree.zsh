#compdef bptree

local operands='*:file:_files'
if (( ${words[(I)-x|--exercise]:-0} )); then
    operands='*:word:(insert delete search range from expect)'
fi

_arguments -S \
    {-c,--create}'[create an empty index]' \
    {-i,--insert}'[insert key,value rows]' \
    {-d,--delete}'[delete keys]' \
    {-s,--search}'[print the search path and the value]' \
    {-r,--range}'[print the pairs in a range]' \
    {-x,--exercise}'[work a textbook exercise]' \
    '--explain[state the rules at a degree]' \
    '--check[verify the whole file]' \
    '--salvage[print the pairs that a damaged index still holds]' \
    '--stats[print the size and shape]' \
    '--draw[draw the tree]' \
    '--compare[check your own program]' \
    '(- *)'{-h,--help}'[show the commands and options]' \
    '(- *)--version[show the version]' \
    '--rules=[how the tree rebalances]:rules:(left-first right-first merge-split silberschatz ramakrishnan elmasri btree usfca-btree clrs)' \
    '--leaf-keys=[the most keys in a leaf]:keys:' \
    '--midway[also draw each overflow and underflow]' \
    '--load=[bulk load so many keys to a leaf]:keys:' \
    '--quiz=[set a question from this seed]:seed:' \
    '--sheets=[set or mark so many different quizzes]:number:' \
    '--solution[print the solution of the quiz]' \
    '--mark=[mark the answer in this file]:file:_files' \
    '--last[print the last tree alone]' \
    '--on-duplicate=[what to do with a key that is present]:action:(skip replace error)' \
    '--trace[print each step]' \
    '--columns=[select columns by position or name]:columns:' \
    '--delimiter=[what separates the fields]:delimiter:(tab space)' \
    '--skip-lines=[skip the first lines]:lines:' \
    '--skip-bad-rows[go on past bad rows]' \
    '--keys=[search for the keys in a file]:file:_files' \
    '--path=[how to print the search path]:style:(lines inline found none)' \
    '--not-found=[what to print for an absent key]:text:' \
    '--empty=[what to print for an empty range]:text:' \
    '--separator=[what to print between numbers]:text:' \
    '--reverse[print in descending order]' \
    '--limit=[print at most so many pairs]:pairs:' \
    '--count[print only how many pairs]' \
    '--json[print JSON]' \
    '--format=[the kind of picture or trace]:format:(text svg dot html brackets tikz)' \
    {-o,--output=}'[write to this file]:file:_files' \
    '--key=[mark the search path of a key]:key:' \
    '--depth=[show only so many levels]:levels:' \
    '--require=[let only these stages decide the exit status]:stages:(start inserts searches ranges deletes emptied paths text large)' \
    '--seed=[repeat the cases of this seed]:number:' \
    '--cases=[run so many cases]:number:' \
    '--rows=[use so many rows in the stage large]:number:' \
    '--timeout=[take a run of over so many seconds for a hang]:number:' \
    '--folder=[keep the report in this folder]:folder:_files -/' \
    '--no-deletes[never run -d]' \
    '--no-shrink[show each fault as it was found]' \
    '--threads=[use at most so many threads]:threads:' \
    {-q,--quiet}'[print no notes and no progress]' \
    $operands
