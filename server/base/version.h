#pragma once

#define BARELY_VERSION "1.0.0"
