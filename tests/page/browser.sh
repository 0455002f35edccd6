# shellcheck shell=sh
# Headless Chromium, driven through ChromeDriver's WebDriver protocol with curl.
# It works in the current folder, and ends with the shell that opened it.

# webdriver METHOD PATH [JSON]: prints the answer's value, as JSON.
webdriver() {
    answer=$(curl -sS --noproxy '*' --max-time 120 -X "$1" ${3:+--data-binary "$3"} \
        -H 'Content-Type: application/json' "$session$2") || return
    case $answer in
    '{"value":{"error":'*) printf '%s: %s\n' "$2" "$answer" >&2; return 1 ;;
    esac
    printf '%s\n' "$answer" | sed 's/^{"value"://; s/}$//'
}

tell() {
    webdriver POST "$1" "$2" >/dev/null
}

close_browser() {
    webdriver DELETE '' >/dev/null || true
    kill "$driver"
}

start_driver() {
    : >driver.log
    chromedriver --port=0 >driver.log 2>&1 &
    driver=$!
    port=
    while [ -z "$port" ]; do
        kill -0 "$driver" || { cat driver.log >&2; return 1; }
        sleep 1
        port=$(sed -n 's/.*started successfully on port \([0-9]*\).*/\1/p' driver.log)
    done
}

# CHROMIUM names the browser, if it is not `chromium` on the path.
open_browser() {
    flags='"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
        "--disable-background-networking", "--disable-component-update"'
    # Chromium will not start its sandbox as root.
    [ "$(id -u)" -ne 0 ] || flags="$flags, \"--no-sandbox\""
    start_driver
    session=http://127.0.0.1:$port/session
    trap close_browser EXIT
    webdriver POST '' '{"capabilities": {"alwaysMatch": {
        "goog:loggingPrefs": {"browser": "ALL", "performance": "ALL"},
        "goog:chromeOptions": {"binary": "'"$(command -v "${CHROMIUM:-chromium}")"'",
            "prefs": {"download.default_directory": "'"$PWD"'"},
            "args": ['"$flags"', "--user-data-dir='"$PWD"'/profile"]}}}}' >session.json
    session=$session/$(sed 's/.*"sessionId":"\([^"]*\)".*/\1/' session.json)
    resize 1100 600
}

# emulate COMMAND JSON: one of the DevTools protocol's Emulation commands.
emulate() {
    tell /goog/cdp/execute "{\"cmd\": \"Emulation.$1\", \"params\": $2}"
}

resize() {
    emulate setDeviceMetricsOverride \
        "{\"width\": $1, \"height\": $2, \"deviceScaleFactor\": 1, \"mobile\": ${3:-false}}"
}

# use_media screen|print light|dark
use_media() {
    emulate setEmulatedMedia "{\"media\": \"$1\",
        \"features\": [{\"name\": \"prefers-color-scheme\", \"value\": \"$2\"}]}"
}

visit() {
    tell /url "{\"url\": \"file://$PWD/$1\"}"
}

# evaluate JAVASCRIPT: prints the value of an expression, which has no double quote or backslash.
evaluate() {
    webdriver POST /execute/sync \
        "{\"script\": \"return String($(printf %s "$1" | tr '\n' ' '))\", \"args\": []}" | tr -d '"'
}

# is JAVASCRIPT VALUE: for tests.
is() {
    value=$(evaluate "$1")
    [ "$value" = "$2" ] || fail "$1" "is $value, not $2"
}

# Waits until the page has handled its scrolling, its size and its address.
await_frame() {
    tell /execute/async \
        '{"script": "requestAnimationFrame(() => requestAnimationFrame(arguments[0]))", "args": []}'
}

# act_on SELECTOR ACTION JSON
act_on() {
    element=$(webdriver POST /element "{\"using\": \"css selector\", \"value\": \"$1\"}")
    tell "/element/$(echo "$element" | cut -d '"' -f 4)/$2" "$3"
}

click() {
    act_on "$1" click '{}'
}

# type_into SELECTOR TEXT: presses Ctrl-A and Backspace, and types the inside of a JSON string.
type_into() {
    act_on "$1" value "{\"text\": \"\\uE009a\\uE000\\uE003$2\"}"
}

# press KEY...: holds the keys down together.
press() {
    downs='' ups=''
    for key; do
        case $key in
        alt) code=E00A ;;
        control) code=E009 ;;
        v) code=0076 ;;
        end) code=E010 ;;
        home) code=E011 ;;
        left) code=E012 ;;
        right) code=E014 ;;
        esac
        downs="$downs${downs:+,} {\"type\": \"keyDown\", \"value\": \"\\u$code\"}"
        ups=", {\"type\": \"keyUp\", \"value\": \"\\u$code\"}$ups"
    done
    tell /actions \
        "{\"actions\": [{\"type\": \"key\", \"id\": \"keys\", \"actions\": [$downs$ups]}]}"
}

# print_page FILE: as a PDF on A4 paper.
print_page() {
    webdriver POST /print '{"page": {"width": 21, "height": 29.7}}' | tr -d '"' | base64 -d >"$1"
}

screenshot() {
    webdriver GET /screenshot | tr -d '"' | base64 -d >"$1"
}
